// The course of `arkpairs try`: the program as it is, a reference, each table, and the advice.
#pragma once

#include "tools/try/plan.hpp"
#include "tools/try/result.hpp"

namespace arkpairs::trial {

/// Writes its progress to standard error. After an interruption it returns what is known by then.
Result run_trial(Program& program, const Plan& plan);

}  // namespace arkpairs::trial
