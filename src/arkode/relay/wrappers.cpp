#include "arkode/relay/wrappers.hpp"

#include <array>
#include <atomic>
#include <cstdint>
#include <utility>

#include "arkode/relay/relay.hpp"

namespace arkpairs {
namespace {

std::array<std::atomic<Relay*>, kWrapperSets> wrapped_relays;

template <std::size_t Slot, auto Member, class... Arguments>
int wrapper(Arguments... arguments) {
  return (wrapped_relays[Slot].load(std::memory_order_relaxed)->*Member)(arguments...);
}

template <std::size_t... Slots>
const WrapperSet* wrapper_set(std::size_t slot, std::index_sequence<Slots...> /*slots*/) {
  static constexpr WrapperSet kSets[] = {{wrapper<Slots, &Relay::after_stage>,
                                          wrapper<Slots, &Relay::after_step>,
                                          wrapper<Slots, &Relay::check_roots>}...};
  return &kSets[slot];
}

}  // namespace

const WrapperSet* Wrappers::bind(Relay& relay) {
  // Threads start their search at different places.
  const std::size_t first = reinterpret_cast<std::uintptr_t>(this) / sizeof(Relay);
  for (std::size_t i = 0; i < kWrapperSets && slot_ == kWrapperSets; ++i) {
    const std::size_t slot = (first + i) % kWrapperSets;
    if (Relay* none = nullptr; wrapped_relays[slot].compare_exchange_strong(none, &relay))
      slot_ = slot;
  }
  if (slot_ == kWrapperSets) return nullptr;
  return wrapper_set(slot_, std::make_index_sequence<kWrapperSets>());
}

void Wrappers::release() {
  if (slot_ < kWrapperSets) wrapped_relays[std::exchange(slot_, kWrapperSets)] = nullptr;
}

}  // namespace arkpairs
