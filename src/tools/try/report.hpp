// The forms in which `arkpairs try` shows its Result.
#pragma once

#include "tools/try/result.hpp"

namespace arkpairs::trial {

/// The advice or why there is none, then its caveats, and then a table of the runs.
std::string format_result(const Result& result, const Program& program);

/// Draws calls against error, for a result that has errors. Throws Error.
void plot_result(const Result& result, const std::string& image);

}  // namespace arkpairs::trial
