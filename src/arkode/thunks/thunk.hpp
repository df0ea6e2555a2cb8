// ARKODE hands a right-hand side nothing but the application's user data. A relay is therefore
// found through the address of the function itself: one small function, or thunk, per relay.
#pragma once

#include <cstddef>

#include "arkode/thunks/thunk_functions.hpp"

namespace arkpairs {

class Relay;

class Thunk {
 public:
  Thunk() = default;
  ~Thunk();
  Thunk(const Thunk&) = delete;
  Thunk& operator=(const Thunk&) = delete;

  /// A right-hand side that calls `relay`, or null if that would leave fewer than `spare` thunks.
  ARKRhsFn bind(Relay& relay, std::size_t spare);
  bool is(ARKRhsFn function) const { return slot_ < kThunkCount && function == thunk_at(slot_); }

 private:
  std::size_t slot_ = kThunkCount;
};

}  // namespace arkpairs
