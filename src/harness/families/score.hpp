// How good a point of a family is for a design goal.
#pragma once

#include <arkpairs/design.hpp>
#include <limits>

namespace arkpairs {

/// The objective of a point that is singular or out of bounds, which any other point beats.
inline constexpr double kUnreached = std::numeric_limits<double>::infinity();

/// There are two bounds on each of the 21 coefficients and 5 inner nodes, one on each of the 6
/// weights, and one on the stability interval.
inline constexpr unsigned kBoundCount = 2 * (21 + 5) + 6 + 1;

struct Score {
  double objective = kUnreached;
  /// By how much each bound is exceeded, relative to its size; each is smooth in the parameters.
  Vector<double> excess = Vector<double>(kBoundCount, 1.0);

  double violation() const;
  double feasible_objective() const {
    if (violation() == 0) return objective;
    return kUnreached;
  }
};

/// The goal's fixed parameters replace those of `point`. At a singular point the objective is
/// infinite.
Score score_point(const Family& family, const DesignGoal& goal, Vector<double> point);

}  // namespace arkpairs
