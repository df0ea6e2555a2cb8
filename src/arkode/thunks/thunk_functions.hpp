// The thunks and wrappers themselves, apart from all else because there are so many to compile.
#pragma once

#include <arkode/arkode.h>

#include <cstddef>

namespace arkpairs {

inline constexpr std::size_t kThunkCount = 4096;

/// Thunk i calls this with slot i.
extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot);

ARKRhsFn thunk_at(std::size_t slot);

/// How many Evolve calls, in all threads and coroutines, can have wrappers at once.
inline constexpr std::size_t kWrapperSets = 256;

struct WrapperSet {
  ARKPostProcessFn stage;
  ARKPostProcessFn step;
  ARKRootFn roots;
};

/// The functions of set i call these with slot i.
int call_stage_wrapper(sunrealtype t, N_Vector y, void* user_data, std::size_t slot);
int call_step_wrapper(sunrealtype t, N_Vector y, void* user_data, std::size_t slot);
int call_roots_wrapper(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data,
                       std::size_t slot);

const WrapperSet& wrapper_set_at(std::size_t slot);

}  // namespace arkpairs
