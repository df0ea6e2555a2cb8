// Searches all FSAL pairs of one size for a small error; see docs/design.md.
#pragma once

#include <arkpairs/tableau.hpp>
#include <functional>
#include <limits>
#include <optional>

namespace arkpairs {

struct SearchGoal {
  int stages = 0;  ///< The count includes the FSAL stage.
  int order = 0;
  int embedded_order = 0;
  int interpolant_order = 0;  ///< 0 for a pair without one.

  // The terms of the objective, relative to the method's leading error norm.
  double next_order_weight = 0.8;
  double interpolant_weight = 0.125;
  double size_weight = 1e-5;

  double min_node = 0.02;      ///< The least node after the first.
  double max_gap = 1;          ///< The largest gap between neighbouring nodes.
  double min_stability = 0;    ///< The least length of the real stability interval.
  double min_nonnegative = 0;  ///< The step up to which the interpolant of y' = -y is not negative.

  double estimator_norm = 0;  ///< The leading norm to which the estimate is scaled.
  /// The largest ratio of the error to its estimate, for a jump in f anywhere in a step.
  std::optional<double> max_jump_ratio;
  /// The largest ratio of the error to its estimate, for a long step on y' = -y.
  std::optional<double> max_decay_ratio;

  /// Whether the two ratios and the interpolant's sign wait until the method has been chosen.
  bool method_first = false;

  int starts = 40;
  unsigned seed = 1;
  double effort = 1;  ///< A factor on the limit on the work.
};

/// The norm that is the same share of the first Taylor term that the embedding misses as
/// Dormand-Prince's is.
double default_estimator_norm(int embedded_order);

/// Throws Error for a goal that is malformed, or that no pair can meet.
void require_reachable(const SearchGoal& goal);

struct SearchStatus {
  int starts_done = 0;
  double best = std::numeric_limits<double>::infinity();  ///< The least objective so far.
  int starts_at_best = 0;
  bool out_of_work = false;  ///< No further start will be made.
};

struct SearchResult {
  Pair pair;  ///< Its entries have 50 digits.
  /// Whether its free unknowns are short decimals, so that round-off has no part in its digits.
  bool rounded;
};

/// Calls `progress` after each start. Throws Error if none leads to a pair within the bounds.
SearchResult search_pair(const SearchGoal& goal,
                         const std::function<void(const SearchStatus&)>& progress);

}  // namespace arkpairs
