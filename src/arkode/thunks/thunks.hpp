// ARKODE hands a function nothing but the application's user data, and a thread's "current" relay
// would not survive coroutines or longjmp. A relay is therefore found through the address of the
// function itself: a thunk for the right-hand side, and wrappers for the callbacks inside Evolve.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <utility>

#include "arkode/handle.hpp"

namespace arkpairs {

class Relay;

/// One of `Count` places in which such a function looks for its relay. Thread-safe.
template <std::size_t Count>
class Slot {
 public:
  Slot() = default;
  ~Slot() { release(); }
  Slot(const Slot&) = delete;
  Slot& operator=(const Slot&) = delete;

  /// False if that would leave fewer than `spare` for others.
  bool take(Relay& relay, std::size_t spare = 0) {
    if (taken()) return true;
    if (in_use_++ + spare >= Count) return --in_use_, false;
    // Threads start their search at different places.
    for (index_ = reinterpret_cast<std::uintptr_t>(this) / 64 % Count;;
         index_ = (index_ + 1) % Count) {
      if (Relay* none = nullptr; relays_[index_].compare_exchange_strong(none, &relay)) return true;
    }
  }
  void release() {
    if (taken()) relays_[std::exchange(index_, Count)] = nullptr, --in_use_;
  }

  bool taken() const { return index_ < Count; }
  std::size_t index() const { return index_; }
  static Relay& relay_at(std::size_t index) {
    return *relays_[index].load(std::memory_order_relaxed);
  }

 private:
  // Trivially destructible, so that integrators may be freed by static destructors.
  static inline std::array<std::atomic<Relay*>, Count> relays_{};
  static inline std::atomic<std::size_t> in_use_{0};
  std::size_t index_ = Count;
};

inline constexpr std::size_t kThunkCount = 4096;
inline constexpr std::size_t kWrapperSets = 256;

/// Each calls the relay that has taken that slot.
ARKRhsFn thunk_at(std::size_t slot);
const Callbacks& wrapper_set_at(std::size_t slot);

}  // namespace arkpairs
