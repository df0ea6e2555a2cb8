#pragma once

#include "tools/try/process.hpp"

namespace arkpairs::trial {

/// The variables that preload the drop-in, after whatever the user preloads. There are none where
/// arkpairs is built without a drop-in. Throws Error if its file is missing.
Environment preload_variables(const Environment& users);

}  // namespace arkpairs::trial
