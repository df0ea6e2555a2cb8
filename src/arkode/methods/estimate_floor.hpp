// For a table that is set by hand, and so has no FirstStep. On a parabola every estimate is 0, and
// the step grows until round-off stops it. ARKODE interpolates from the step's far end, and loses
// as many roundoffs of the state there as its polynomial has in its coefficients. If the estimate's
// own round-off is less than that, a ball falls through the floor.
#pragma once

#include <cmath>

#include "arkode/versions.hpp"

namespace arkpairs {

/// Adds 16 roundoffs of h (f_last - f_first) to such an estimate. In single precision that would be
/// near the usual tolerances, and cost calls.
inline void put_floor_under_estimate(ARKodeButcherTable table) {
  if (sizeof(sunrealtype) < sizeof(double)) return;
  long double size = 0;
  long double on_parabola = 0;
  for (int j = 0; j < table->stages; ++j) {
    const long double weight = table->d[j] - table->b[j];
    size += std::abs(weight);
    on_parabola += weight * table->c[j];
  }
  // The bounds are measured: Dormand-Prince just meets them, and no pair that does is much worse.
  // ARKODE's quintic loses 16 times what its quartic does.
  const long double least = table->q > 5 ? 1.6L : 0.1L;
  if (size >= 1.5L * least && std::abs(on_parabola) / kRoundoff + size / 10 >= least) return;
  table->d[0] -= 16 * kRoundoff;
  table->d[table->stages - 1] += 16 * kRoundoff;
}

}  // namespace arkpairs
