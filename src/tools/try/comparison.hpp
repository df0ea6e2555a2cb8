// Whether a run's errors are as small as those of the program's own run.
#pragma once

#include "tools/try/distance.hpp"

namespace arkpairs::trial {

enum class Measure { kOverall, kInTolerances, kWorstProblem, kOneEntry, kAtEnd };

/// An error over what is allowed for it, and where that error is.
struct ErrorRatio {
  double value = 0;
  std::size_t kind = kOutput;
  Measure measure = Measure::kOverall;
};

/// Errors that are estimated from a sample or from norms must be smaller by a margin, because an
/// error of another shape could escape the estimate. Two runs of one method need none.
enum class Margin { kForEstimates, kNone };

/// The worst ratio over all kinds and measures. It is at most 1 if `run` is as accurate as `own`.
ErrorRatio worst_ratio(const Distance& run, const Distance& own,
                       Margin margin = Margin::kForEstimates);

}  // namespace arkpairs::trial
