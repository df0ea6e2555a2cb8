// What `try --json` prints.
#pragma once

#include "tools/try/result.hpp"

namespace arkpairs {

std::string format_trial_json(const trial::Result& result);

}  // namespace arkpairs
