// A solution accurate enough to judge the program's own table by, and the errors of other runs.
#pragma once

#include "tools/try/distance.hpp"
#include "tools/try/runner.hpp"

namespace arkpairs::trial {

struct Verdict {
  std::optional<Distance> error;
  std::string why_not;  ///< Why the run cannot be compared, if it has no error.
  bool misses_events = false;
};

struct Reference {
  Setting setting;
  Run run;
  Kinds asked;  ///< The kinds in which the program's own run has points that `run` does not.
  Distance own_error;
  Distance doubt;  ///< The reference's distance from the run that checks it.

  /// Runs the reference again if `other` has seen states at times of its own.
  Verdict judge(const Record& other, const Record& own, Runner& runner) const;
};

}  // namespace arkpairs::trial
