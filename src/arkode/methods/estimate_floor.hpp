// On a parabola every estimate is 0, so the step grows until round-off stops it. ARKODE
// interpolates from the step's far end, and loses as many roundoffs of the state there as its
// polynomial has in its coefficients. If the estimate's own round-off is less than that, a ball
// falls through the floor. Such a pair's estimate gets a few roundoffs of h f added.
#pragma once

#include "arkode/methods/method.hpp"

namespace arkpairs {

/// Changes the last embedded weight of `table`, a copy of the method's whose estimate has been
/// divided by `factor`, if the method needs that.
void put_floor_under_estimate(const Method& method, ARKodeButcherTable table,
                              sunrealtype factor = 1);

}  // namespace arkpairs
