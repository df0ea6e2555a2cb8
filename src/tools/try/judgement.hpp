// How accurate one run with another setting is, beside the program's own run.
#pragma once

#include "tools/try/plan.hpp"
#include "tools/try/reference.hpp"
#include "tools/try/result.hpp"
#include "tools/try/search.hpp"

namespace arkpairs::trial {

/// A run with another table, or with the fast vector.
struct Judged {
  Measurement measurement;
  /// The worst ratio of its errors to what is allowed. Without a reference it stays at
  /// kFailedRunError, unless the run has the program's own states.
  double error = kFailedRunError;
  int order = 0;
  bool accurate_but_for_step_ends = false;
  bool keeps_accuracy =
      false;  ///< It is accurate enough, and so is every tighter run of its table.
};

struct Judgement {
  Judged run;
  std::optional<std::string> why_left_out;  ///< It is set if the run cannot be compared at all.
};

/// What every run of a trial is judged by.
struct Yardstick {
  const Plan& plan;
  const Record& own;
  std::optional<Reference> reference;
};

/// May run the reference again.
Judgement judge(const Setting& setting, const Run& run, const Yardstick& yardstick, Runner& runner);

}  // namespace arkpairs::trial
