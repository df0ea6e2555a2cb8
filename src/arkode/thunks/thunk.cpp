#include "arkode/thunks/thunk.hpp"

#include <array>
#include <mutex>

#include "arkode/relay/relay.hpp"

namespace arkpairs {
namespace {

// All trivially destructible, so that integrators may be freed by static destructors.
std::array<Relay*, kThunkCount> bound_relays;
std::mutex slot_mutex;
std::array<std::size_t, kThunkCount> returned_slots;
std::size_t returned_count = 0;
std::size_t first_unused_slot = 0;

}  // namespace

int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                       std::size_t slot) {
  return bound_relays[slot]->call(t, y, ydot, user_data);
}

Thunk::~Thunk() {
  if (slot_ == kThunkCount) return;
  const std::lock_guard lock(slot_mutex);
  returned_slots[returned_count++] = slot_;
}

ARKRhsFn Thunk::bind(Relay& relay, std::size_t spare) {
  if (slot_ == kThunkCount) {
    const std::lock_guard lock(slot_mutex);
    if (returned_count + kThunkCount - first_unused_slot <= spare) return nullptr;
    slot_ = returned_count > 0 ? returned_slots[--returned_count] : first_unused_slot++;
  }
  bound_relays[slot_] = &relay;
  return thunk_at(slot_);
}

}  // namespace arkpairs
