// Gives the functions of <arkpairs/intercepted.h> the names of SUNDIALS' own, and passes the
// library's names on.
#include <arkpairs/arkpairs.h>
#include <arkpairs/intercepted.h>

#include <type_traits>

#include "library/dropin/binding.hpp"
#include "library/dropin/forwarding.hpp"
#include "library/dropin/loaded_objects.hpp"
#include "library/next_symbol.hpp"

void* ARKPairsDropinNextSymbol(const char* name) {
  return arkpairs::sundials_function_behind_dropin(name);
}

#define ARKPAIRS_PASS_ON(type, name, parameters, arguments)                                \
  type name parameters {                                                                   \
    static std::atomic<void*> target{nullptr};                                             \
    if (target == nullptr) target = arkpairs::required_symbol(arkpairs::library(), #name); \
    return reinterpret_cast<type(*) parameters>(target.load()) arguments;                  \
  }

namespace {

template <class First, class... Rest>
void* first_of(First first, const Rest&... /*rest*/) {
  return reinterpret_cast<void*>(first);
}

template <class Result, class... Arguments>
[[gnu::noinline]] Result forward(arkpairs::Binding& binding,
                                 arkpairs::Binding::Memo& (*thread_memo)(), const void* caller,
                                 Arguments... arguments) {
  using Function = Result (*)(Arguments...);
  if (void* settled = binding.settled()) return reinterpret_cast<Function>(settled)(arguments...);
  arkpairs::Binding::Memo& memo = thread_memo();
  binding.look_up(caller, first_of(arguments...), memo);
  const auto target = reinterpret_cast<Function>(memo.target);
  if constexpr (std::is_pointer_v<Result>) {
    void* arkode = memo.arkode;
    Result result = target(arguments...);
    binding.note_result(result, arkode);
    return result;
  } else {
    return target(arguments...);
  }
}

}  // namespace

#define ARKPAIRS_BIND(type, prefix, name, parameters, arguments)                       \
  ARKPAIRS_PASS_ON(type, ARKPairs_##prefix##name, parameters, arguments)               \
  ARKPAIRS_EXPORT type bound_##prefix##name ARKPAIRS_PARAMETERS(parameters) __asm__(   \
      #prefix #name);                                                                  \
  type bound_##prefix##name ARKPAIRS_PARAMETERS(parameters) {                          \
    constexpr auto kRole = arkpairs::Binding::role_of(#name);                          \
    static arkpairs::Binding binding(#prefix #name, "ARKPairs_" #prefix #name, kRole); \
    const auto thread_memo = []() -> auto& {                                           \
      thread_local arkpairs::Binding::Memo memo{};                                     \
      return memo;                                                                     \
    };                                                                                 \
    const void* caller = __builtin_return_address(0);                                  \
    return [&](auto... all) {                                                          \
      return forward<type>(binding, thread_memo, caller, all...);                      \
    } ARKPAIRS_ARGUMENTS(arguments);                                                   \
  }
ARKPAIRS_STEPPER_CALLS(ARKPAIRS_BIND)
ARKPAIRS_SHARED_CALLS(ARKPAIRS_BIND)

// clang-format off
ARKPAIRS_PASS_ON(ARKodeButcherTable, ARKPairsLoadTable, (const char* name), (name))
ARKPAIRS_PASS_ON(int, ARKPairsGetNumPairs, (), ())
ARKPAIRS_PASS_ON(const char*, ARKPairsGetPairName, (int index), (index))
ARKPAIRS_PASS_ON(int, ARKPairsHasDenseOutput, (const char* name), (name))
ARKPAIRS_PASS_ON(const char*, ARKPairsGetSelectedPair, (void* arkode_mem), (arkode_mem))
ARKPAIRS_PASS_ON(int, ARKPairsGetNumRhsCalls, (void* arkode_mem, long* calls), (arkode_mem, calls))
ARKPAIRS_PASS_ON(int, ARKPairsRegisterArrays,
                 (const char* name, int stages, int order, int embedded_order, const sunrealtype* c,
                  const sunrealtype* a, const sunrealtype* b, const sunrealtype* bhat, int degree,
                  const sunrealtype* theta),
                 (name, stages, order, embedded_order, c, a, b, bhat, degree, theta))
ARKPAIRS_PASS_ON(int, ARKPairsRegisterFile, (const char* name, const char* path), (name, path))
ARKPAIRS_PASS_ON(int, ARKPairsRegisterScaled,
                 (const char* name, const char* base, sunrealtype factor), (name, base, factor))
ARKPAIRS_PASS_ON(int, ARKPairsVerifyTable, (ARKodeButcherTable table, ARKPairsTableReport* report),
                 (table, report))
ARKPAIRS_PASS_ON(int, ARKPairsAccelerate, (N_Vector v), (v))
ARKPAIRS_PASS_ON(const char*, ARKPairsGetLastError, (), ())
// clang-format on
