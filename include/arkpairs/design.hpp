// Searches a family for a pair with a small error.
#pragma once

#include <arkpairs/families.hpp>
#include <functional>
#include <map>

namespace arkpairs {

/// The search minimises sqrt(T6^2 + (t7_weight T7)^2), with all nodes in [0, 1].
struct DesignGoal {
  double t7_weight = 0;
  double max_coefficient = 20;
  double min_weight = -3;
  double min_stability = 0;      ///< The least length of the real stability interval.
  double rounding_loss = 0.005;  ///< The share of the objective that short fractions may cost.
  std::map<std::size_t, Rational> fixed;  ///< Parameters that are not searched, by position.
  int starts = 100;
  unsigned seed = 1;
};

struct Design {
  Vector<Rational> parameters;
  double objective;
  double unrounded_objective;
};

/// Is called after each start, with the least objective so far; that is infinite until one is
/// found.
using DesignProgress = std::function<void(int starts_done, double best)>;

/// Throws Error if no start leads to a pair within the bounds.
Design design_pair(const Family& family, const DesignGoal& goal, const DesignProgress& progress);

}  // namespace arkpairs
