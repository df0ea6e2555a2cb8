#include "arkode/methods/estimate_floor.hpp"

#include <cmath>

#include "arkode/versions.hpp"

namespace arkpairs {
namespace {

/// With this, TUNED6 places a bounce to a few tolerances. A higher floor slows the growth of the
/// first steps: four times as much costs 2% of the calls at a tolerance of 1e-13.
constexpr sunrealtype kFloor = 16 * kRoundoff;

/// Sums over the estimate's weights, which exact arithmetic would make 0 but for `size`.
struct Moments {
  long double size = 0;
  long double constant = 0;
  long double linear = 0;
};

Moments moments_of(ARKodeButcherTable table) {
  Moments sums;
  for (int j = 0; j < table->stages; ++j) {
    const long double weight = table->d[j] - table->b[j];
    sums.size += std::abs(weight);
    sums.constant += weight;
    sums.linear += weight * table->c[j];
  }
  return sums;
}

/// The bounds are measured: Dormand-Prince just meets them, and no pair that does is much worse.
/// ARKODE's quintic loses 16 times what its quartic does.
bool needs_floor(ARKodeButcherTable table) {
  const long double least_noise = table->q > 5 ? 1.6L : 0.1L;
  const Moments sums = moments_of(table);
  const long double noise = std::abs(sums.linear) / kRoundoff + sums.size / 10;
  return sums.size < 1.5L * least_noise || noise < least_noise;
}

}  // namespace

void put_floor_under_estimate(const Method& method, ARKodeButcherTable table, sunrealtype factor) {
  if (!method.is_pair || !needs_floor(method.table.get())) return;
  // A looser factor would take it below the round-off in the other weights.
  const long double wanted = kFloor / std::min<sunrealtype>(factor, 1);
  const long double present = moments_of(table).constant;
  if (std::abs(present) < wanted / 2)
    table->d[table->stages - 1] += static_cast<sunrealtype>(wanted - present);
}

}  // namespace arkpairs
