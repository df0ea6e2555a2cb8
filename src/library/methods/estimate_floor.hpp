// On a parabola every error estimate is 0, and the step grows until round-off stops it. ARKODE
// interpolates from the step's far end, and loses as many roundoffs of the state there as its
// polynomial has in its coefficients. If the estimate's own round-off is less than that, a ball
// bounces at the wrong time or falls through the floor.
#pragma once

#include <cmath>

#include "library/versions.hpp"

namespace arkpairs {

/// In single precision the floor is near the usual tolerances. There 3 roundoffs place a ball's
/// bounces about as well as 4, which at a tolerance of 1e-6 can cost more calls than
/// Dormand-Prince.
inline constexpr sunrealtype kEstimateFloor =
    (sizeof(sunrealtype) < sizeof(double) ? 3 : 16) * kRoundoff;

/// Adds kEstimateFloor times h (f_last - f_first) to a pair's estimate, if that has too little
/// round-off of its own.
inline void put_floor_under_estimate(ARKodeButcherTable table) {
  if (table->d == nullptr) return;
  long double size = 0;
  long double on_parabola = 0;
  for (int j = 0; j < table->stages; ++j) {
    const long double weight = table->d[j] - table->b[j];
    size += std::abs(weight);
    on_parabola += weight * table->c[j];
  }
  // The weights' size stands for the round-off of their sum, and on_parabola for that of their own
  // rounding. The bounds are measured: Dormand-Prince just meets them, and no pair that does is
  // much worse. Above order 5, ARKODE's quintic loses 16 times what its quartic does.
  const long double least = table->q > 5 ? 1.6L : 0.1L;
  if (size >= 1.5L * least && std::abs(on_parabola) / kRoundoff + size / 10 >= least) return;
  table->d[0] -= kEstimateFloor;
  table->d[table->stages - 1] += kEstimateFloor;
}

}  // namespace arkpairs
