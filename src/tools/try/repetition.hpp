// Whether the program, run again as it is, solves the same problem.
#pragma once

#include "tools/try/comparison.hpp"
#include "tools/try/program.hpp"

namespace arkpairs::trial {

inline constexpr const char* kFixTheSeed = "If it draws random numbers, fix their seed.";

/// How `again` differs from the first run, and the remedies. Without `own_error`, only a gross
/// difference counts.
std::optional<std::string> why_not_repeatable(const Record& own, const Run& again,
                                              const Distance* own_error);

/// Whether the runs saw the same states at the same times, but for rounding.
bool same_but_for_rounding(const Record& run, const Record& own);

}  // namespace arkpairs::trial
