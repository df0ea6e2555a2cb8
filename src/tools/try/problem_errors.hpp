// The error of each problem by itself. In the error of a whole run, a rough solve would hide what
// happens to a precise one.
#pragma once

#include <map>

#include "library/recording/record.hpp"

namespace arkpairs::trial {

/// The Euclidean norms of a problem's error and of its state.
struct ProblemError {
  double error = 0;
  double size = 0;
};

/// By the problem's number. A problem whose error cannot be measured is left out.
using ProblemErrors = std::map<std::uint64_t, ProblemError>;

/// Whether the run has solved several problems in one thread, and so in a fixed order.
bool has_numbered_problems(const Record& record);

/// Whether the problems ask for tolerances or fixed steps of different sizes.
bool demands_differ(const Record& record);

/// The errors in one kind of state.
struct ProblemGaps {
  ProblemErrors mean;    ///< Root mean squares over each problem's states.
  ProblemErrors at_end;  ///< They are not known at times that differ from run to run.
};

/// The errors between `x` and `y`, of the problems that have the same points in both as in `run`.
ProblemGaps errors_of_trajectories(const Series& x, const Series& y, const Series& run);

/// The largest ratio of a problem's error to what `own` allows it, which is at most 1 if none is
/// worse. An error below `rounding` times the problem's size is always allowed.
double worst_problem_ratio(const ProblemErrors& errors, const ProblemErrors& own, double rounding);

}  // namespace arkpairs::trial
