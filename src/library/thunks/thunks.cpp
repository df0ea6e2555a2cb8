#include "library/thunks/thunks.hpp"

#include <utility>

#include "library/relay/callback_hooks.hpp"

// Compiled thunks take 290 kB with their addresses and unwind entries, and assembled ones 64 kB.
// Each starts with a landing pad for indirect calls, sets the fourth integer argument and jumps,
// so it leaves no frame to unwind.
#if defined(__GNUC__) && defined(__ELF__) && defined(__x86_64__)
#define ARKPAIRS_THUNK_BODY "endbr64; movl $.Lslot, %ecx; jmp arkpairs_call_slot"
#elif defined(__GNUC__) && defined(__ELF__) && defined(__aarch64__)
#define ARKPAIRS_THUNK_BODY "hint 34; mov x3, .Lslot; b arkpairs_call_slot"
#endif

namespace arkpairs {

extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot);

#ifdef ARKPAIRS_THUNK_BODY

static_assert(kThunkCount == 4096);
asm(R"(
  .pushsection .text
  .balign 16
  .globl arkpairs_thunks
  .hidden arkpairs_thunks, arkpairs_call_slot
  .type arkpairs_thunks, %function
arkpairs_thunks:
  .set .Lslot, 0
  .rept 4096
  )" ARKPAIRS_THUNK_BODY R"(
  .balign 16
  .set .Lslot, .Lslot + 1
  .endr
  .size arkpairs_thunks, . - arkpairs_thunks
  .popsection
)");
extern "C" char arkpairs_thunks[kThunkCount][16];

ARKRhsFn thunk_at(std::size_t slot) { return reinterpret_cast<ARKRhsFn>(&arkpairs_thunks[slot]); }

#else

namespace {

template <std::size_t Index>
int slot_thunk(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  return arkpairs_call_slot(t, y, ydot, user_data, Index);
}

template <std::size_t... Slots>
ARKRhsFn thunk_among(std::size_t slot, std::index_sequence<Slots...> /*slots*/) {
  static constexpr ARKRhsFn kThunks[] = {slot_thunk<Slots>...};
  return kThunks[slot];
}

}  // namespace

ARKRhsFn thunk_at(std::size_t slot) {
  return thunk_among(slot, std::make_index_sequence<kThunkCount>());
}

#endif

namespace {

template <auto Member, class... Arguments>
[[gnu::noinline]] int call_hooks(Arguments... arguments, std::size_t slot) {
  return (WrapperSlot::owner_of(slot).*Member)(arguments...);
}

template <std::size_t Index, auto Member, class... Arguments>
int wrapper(Arguments... arguments) {
  return call_hooks<Member, Arguments...>(arguments..., Index);
}

template <std::size_t... Slots>
const Callbacks& wrapper_set_among(std::size_t slot, std::index_sequence<Slots...> /*slots*/) {
  static constexpr Callbacks kSets[] = {
      {wrapper<Slots, &CallbackHooks::on_roots>, wrapper<Slots, &CallbackHooks::on_stage>,
       wrapper<Slots, &CallbackHooks::on_step>,
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
       wrapper<Slots, &CallbackHooks::on_pre_step>, wrapper<Slots, &CallbackHooks::on_post_step>,
       wrapper<Slots, &CallbackHooks::on_pre_rhs>
#endif
      }...};
  return kSets[slot];
}

}  // namespace

const Callbacks& wrapper_set_at(std::size_t slot) {
  return wrapper_set_among(slot, std::make_index_sequence<kWrapperSets>());
}

}  // namespace arkpairs
