#pragma once

#include "try/trial.hpp"

namespace arkpairs::trial {

/// The advice or why there is none, then its caveats, and then a table of the runs.
std::string format_result(const Result& result, const Program& program);

/// The work-precision diagram. Only if the result has errors. Throws Error.
void plot_result(const Result& result, const std::string& image);

}  // namespace arkpairs::trial
