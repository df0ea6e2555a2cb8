// What the runs have shown, in words.
#pragma once

#include "tools/try/judgement.hpp"

namespace arkpairs::trial {

/// The states that went into the errors, and the reference's own error.
std::string what_was_compared(const Reference& reference);

/// What the errors do not cover.
void add_limits_of_errors(const Reference& reference, const Record& own,
                          std::vector<std::string>& caveats);

/// What else the advised table changes.
void add_side_effects(const Measurement& advice, const Measurement& own,
                      std::vector<std::string>& caveats);

/// For fixed steps: the run whose accuracy would save the most calls with a longer step.
std::optional<std::string> longer_step_hint(const std::vector<Judged>& runs, const Record& own);

/// For a loop of single steps and GetDky: the run that would pay if the step ends are of no
/// concern.
std::optional<std::string> dense_output_hint(const std::vector<Judged>& runs, const Record& own);

/// Names the run that came nearest to being worth a change. `runs` must not be empty.
std::string why_no_table_is_better(const std::vector<Judged>& runs, const Record& own,
                                   bool steps_ignore_tolerance);

}  // namespace arkpairs::trial
