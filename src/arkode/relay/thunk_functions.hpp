// The thunks themselves, apart from all else because there are so many to compile.
#pragma once

#include <arkode/arkode.h>

#include <cstddef>

namespace arkpairs {

inline constexpr std::size_t kThunkCount = 4096;

/// Thunk i calls this with slot i.
extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot);

ARKRhsFn thunk_at(std::size_t slot);

}  // namespace arkpairs
