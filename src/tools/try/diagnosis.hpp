// Why a program gives nothing to measure, or nothing to compare.
#pragma once

#include <optional>

#include "tools/try/program.hpp"

namespace arkpairs::trial {

/// Whether the run failed because the program opens the drop-in by itself. That gives it SUNDIALS'
/// other functions too, but only if the drop-in is not preloaded.
bool opens_dropin_itself(const Run& own);

/// Nothing if the program's own run succeeded and an explicit integrator took steps in it. May run
/// the program once more, to see what it loads.
std::optional<std::string> why_nothing_to_measure(Program& program, const Run& own,
                                                  double time_limit);

/// What the program's own run already shows to stand in the way of any advice.
std::optional<std::string> why_no_comparison(const Record& own);

}  // namespace arkpairs::trial
