#include "arkode/thunks/wrappers.hpp"

#include <array>
#include <atomic>
#include <cstdint>
#include <utility>

#include "arkode/relay/relay.hpp"

namespace arkpairs {
namespace {

std::array<std::atomic<Relay*>, kWrapperSets> wrapped_relays;

}  // namespace

Relay& wrapped_relay(std::size_t slot) {
  return *wrapped_relays[slot].load(std::memory_order_relaxed);
}

const Callbacks* Wrappers::bind(Relay& relay) {
  // Threads start their search at different places.
  const std::size_t first = reinterpret_cast<std::uintptr_t>(this) / sizeof(Relay);
  for (std::size_t i = 0; i < kWrapperSets && slot_ == kWrapperSets; ++i) {
    const std::size_t slot = (first + i) % kWrapperSets;
    if (Relay* none = nullptr; wrapped_relays[slot].compare_exchange_strong(none, &relay))
      slot_ = slot;
  }
  return slot_ == kWrapperSets ? nullptr : &wrapper_set_at(slot_);
}

void Wrappers::release() {
  if (slot_ < kWrapperSets) wrapped_relays[std::exchange(slot_, kWrapperSets)] = nullptr;
}

}  // namespace arkpairs
