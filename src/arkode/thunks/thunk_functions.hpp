// The thunks and wrappers themselves, apart from all else because there are so many to compile.
#pragma once

#include <cstddef>

#include "arkode/callbacks.hpp"

namespace arkpairs {

inline constexpr std::size_t kThunkCount = 4096;

/// Thunk i calls this with slot i.
extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot);

ARKRhsFn thunk_at(std::size_t slot);

/// How many Evolve calls, in all threads and coroutines, can have wrappers at once.
inline constexpr std::size_t kWrapperSets = 256;

/// The functions of set i call the relay that holds slot i.
const Callbacks& wrapper_set_at(std::size_t slot);

}  // namespace arkpairs
