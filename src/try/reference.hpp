// A solution accurate enough to judge the program's own table by, and the errors of other runs.
#pragma once

#include "try/comparison.hpp"
#include "try/runner.hpp"

namespace arkpairs::trial {

struct Verdict {
  std::optional<Distance> error;
  std::string why_not;
  bool misses_events = false;
};

struct Reference {
  Setting setting;
  Run run;
  Kinds asked;  ///< For the program's own run.
  Distance own_error;
  Distance doubt;  ///< Its distance from the run that checks it.

  /// Runs the reference again if `other` has seen states at times of its own.
  Verdict judge(const Record& other, const Record& own, Runner& runner) const;
};

struct ReferenceOrWhyNot {
  std::optional<Reference> reference;
  std::string why_not;
};

ReferenceOrWhyNot find_reference(Runner& runner, const Plan& plan, const Record& own);

}  // namespace arkpairs::trial
