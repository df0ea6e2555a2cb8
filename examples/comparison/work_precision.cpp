#include "comparison/work_precision.hpp"

#include <cmath>

namespace arkpairs {

std::vector<double> tolerance_range(double loosest, double tightest, int per_decade) {
  std::vector<double> tolerances;
  for (int i = 0; i <= std::log10(loosest / tightest) * per_decade + 1e-6; ++i) {
    tolerances.push_back(loosest * std::pow(10.0, -1.0 * i / per_decade));
  }
  return tolerances;
}

std::optional<double> at_equal_error(const std::vector<Sample>& samples, double error,
                                     double Sample::*quantity) {
  constexpr double kReach = 1.5;
  double total = 0;
  double sum_x = 0;
  double sum_y = 0;
  double sum_xx = 0;
  double sum_xy = 0;
  bool above = false;
  bool below = false;
  for (const Sample& sample : samples) {
    const double x = std::log10(sample.error / error);
    const double y = std::log(sample.*quantity);
    const double weight = 1 - std::abs(x) / kReach;
    if (!(weight > 0)) continue;
    (x > 0 ? above : below) = true;
    total += weight;
    sum_x += weight * x;
    sum_y += weight * y;
    sum_xx += weight * x * x;
    sum_xy += weight * x * y;
  }
  if (!above || !below) return std::nullopt;
  return std::exp((sum_y * sum_xx - sum_x * sum_xy) / (total * sum_xx - sum_x * sum_x));
}

}  // namespace arkpairs
