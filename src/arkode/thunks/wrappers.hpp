// What stands in for the program's callbacks while Evolve runs. Like a thunk, each finds its relay
// through its own address: a thread's "current" relay would not survive coroutines or longjmp.
#pragma once

#include <cstddef>

#include "arkode/thunks/thunk_functions.hpp"

namespace arkpairs {

class Relay;

Relay& wrapped_relay(std::size_t slot);

class Wrappers {
 public:
  Wrappers() = default;
  ~Wrappers() { release(); }
  Wrappers(const Wrappers&) = delete;
  Wrappers& operator=(const Wrappers&) = delete;

  /// Functions that call `relay` until release(), or null if every set is in use.
  const Callbacks* bind(Relay& relay);
  void release();

 private:
  std::size_t slot_ = kWrapperSets;
};

}  // namespace arkpairs
