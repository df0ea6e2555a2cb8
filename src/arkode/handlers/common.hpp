// What the handlers share. Each handler is named after the ARKODE call that it stands in for, and
// takes SUNDIALS' own function first.
#pragma once

#include "arkode/diagnostics.hpp"
#include "arkode/integrator/registry.hpp"

#define ARKPAIRS_SAME_HANDLER(name, other) \
  inline constexpr auto name = [](auto... arguments) { return handlers::other(arguments...); };

namespace arkpairs::handlers {

/// Tells the integrator of a call that succeeded with `flag`, and returns the flag.
template <class Note>
int notify(const char* function, void* mem, int flag, const Note& note) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr || flag != ARK_SUCCESS) return flag;
  return guarded(function, ARK_ILL_INPUT, [&] {
    note(*integrator);
    return flag;
  });
}

template <class Change>
int change_setting(const char* function, void* mem, int flag, const Change& change) {
  return notify(function, mem, flag, [&](Integrator& it) { it.relay().change_settings(change); });
}

/// Null also for a call that one of ARKODE's setters makes.
inline Integrator* integrator_to_set(void* mem) {
  Integrator* integrator = find_integrator(mem);
  return integrator != nullptr && integrator->arkode().in_setter ? nullptr : integrator;
}

/// Runs ARKODE's `call` between two steps of ours; `after` takes its flag. What the program's error
/// handler or vectors throw counts as a failure, and goes on to the program.
template <class Before, class Call, class After>
int around(const char* function, const Before& before, const Call& call, const After& after) {
  if (!guarded(function, false, [&] { return before(), true; })) return ARK_ILL_INPUT;
  const auto finish = [&](int flag) {
    return guarded(function, ARK_ILL_INPUT, [&] { return after(flag), flag; });
  };
  try {
    return finish(call());
  } catch (...) {
    finish(ARK_ILL_INPUT);
    throw;
  }
}

}  // namespace arkpairs::handlers
