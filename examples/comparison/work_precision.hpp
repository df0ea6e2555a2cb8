// What a method needs for a given achieved error.
#pragma once

#include <optional>
#include <vector>

namespace arkpairs {

struct Sample {
  double tolerance;
  double error;
  double calls;
};

/// From `loosest` down to `tightest`, evenly in the logarithm.
std::vector<double> tolerance_range(double loosest, double tightest, int per_decade);

/// `quantity` at an achieved error, from a straight line through the samples on log-log axes; a
/// sample's weight falls to 0 at 1.5 decades from that error. Nothing is extrapolated.
std::optional<double> at_equal_error(const std::vector<Sample>& samples, double error,
                                     double Sample::*quantity);

}  // namespace arkpairs
