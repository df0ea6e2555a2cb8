// Problems on which a table's estimate, nodes, stability or interpolant can fail it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "library/versions.hpp"

namespace arkpairs {

/// The integrator under test.
struct RoughSetting {
  std::string table;
  Stepper stepper;
  double tolerance;
};

/// Less is better in each. A run that fails has an infinite error and infinitely many calls.
struct RoughMeasure {
  enum class Unit { kRuns, kTolerances, kCalls, kRelative };

  std::string name;
  Unit unit;
  std::string meaning;
  std::vector<double> tolerances;
  std::function<double(const RoughSetting&)> take;

  /// One figure for all tolerances: the sum of counts of runs, otherwise the geometric mean.
  double summarise(const std::vector<double>& by_tolerance) const;
};

const std::vector<RoughMeasure>& rough_measures();

/// The measure at each of its tolerances.
std::vector<double> sweep(const RoughMeasure& measure, const std::string& table, Stepper stepper);

}  // namespace arkpairs
