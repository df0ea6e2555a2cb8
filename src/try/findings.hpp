// What the runs have shown, in words.
#pragma once

#include "try/reference.hpp"

namespace arkpairs::trial {

/// A run with another table, or with the fast vector.
struct Judged {
  Measurement measurement;
  double error;  ///< Relative to the program's own. Infinite if it is not known.
  int order;
  bool accurate_but_for_step_ends = false;
  bool keeps_accuracy = false;
};

/// Why a run is not advised although its error looks small enough, if so.
std::string remark_on(const Distance& error, const Distance& own_error);

/// The states that went into the errors, and the reference's own error.
std::string what_was_compared(const Reference& reference);

/// What the errors do not cover.
void add_limits_of_errors(const Reference& reference, const Record& own,
                          std::vector<std::string>& notes);

/// What else the advised table changes.
void add_side_effects(const Measurement& advice, const Measurement& own,
                      std::vector<std::string>& notes);

/// For fixed steps: the run whose accuracy would save the most calls with a longer step.
std::optional<std::string> longer_step_hint(const std::vector<Judged>& runs, const Record& own);

/// For a loop of single steps and GetDky: the run that would pay if the step ends are of no
/// concern.
std::optional<std::string> dense_output_hint(const std::vector<Judged>& runs, const Record& own);

/// `runs` is not empty, and none of them is worth a change.
std::string why_no_table_is_better(const std::vector<Judged>& runs, const Record& own,
                                   bool steps_ignore_tolerance);

}  // namespace arkpairs::trial
