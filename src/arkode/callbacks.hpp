// The program's functions that ARKODE calls around its steps, or what stands in for them.
#pragma once

#include <arkode/arkode.h>

namespace arkpairs {

struct Callbacks {
  ARKRootFn roots = nullptr;
  ARKPostProcessFn stage = nullptr;
  ARKPostProcessFn step = nullptr;
  // From 7.7.
  int (*pre_step)(sunrealtype, N_Vector, long, int, void*) = nullptr;
  int (*post_step)(sunrealtype, N_Vector, long, void*) = nullptr;
  ARKPostProcessFn pre_rhs = nullptr;
};

}  // namespace arkpairs
