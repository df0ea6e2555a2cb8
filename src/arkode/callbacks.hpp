// The program's functions that ARKODE calls around its steps, or what stands in for them.
#pragma once

#include <arkode/arkode.h>

namespace arkpairs {

struct Callbacks {
  ARKRootFn roots = nullptr;
  ARKPostProcessFn stage = nullptr;
  ARKPostProcessFn step = nullptr;
};

}  // namespace arkpairs
