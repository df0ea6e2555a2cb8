// ARKODE hands a function nothing but the program's user data, and a thread's "current" relay would
// not survive coroutines or longjmp. So we have many copies of each function, and each copy finds
// its owner by its own number. A thunk is such a copy of the right-hand side, and an integrator
// keeps one for its life. A wrapper is such a copy of a callback, and is held only inside Evolve
// and GetDky.
#pragma once

#include "library/handle.hpp"
#include "library/thunks/slot.hpp"

namespace arkpairs {

class CallbackHooks;
class Relay;

inline constexpr std::size_t kThunkCount = 4096;
inline constexpr std::size_t kWrapperSets = 256;

using ThunkSlot = Slot<Relay, kThunkCount>;
using WrapperSlot = Slot<CallbackHooks, kWrapperSets>;

/// Each of these functions calls whoever has taken that slot.
ARKRhsFn thunk_at(std::size_t slot);
const Callbacks& wrapper_set_at(std::size_t slot);

}  // namespace arkpairs
