// What the handlers share. Each handler is named after the ARKODE call that it stands in for, and
// takes SUNDIALS' own function first.
#pragma once

#include "library/diagnostics.hpp"
#include "library/integrator/registry.hpp"

#define ARKPAIRS_SAME_HANDLER(name, other) \
  inline constexpr auto name = [](auto... arguments) { return handlers::other(arguments...); };

namespace arkpairs::handlers {

/// Tells the integrator of a call that succeeded with `flag`, and returns the flag.
template <class Note>
int notify(const char* function, void* mem, int flag, const Note& note) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr || flag != ARK_SUCCESS) return flag;
  return flag_of(function, [&] { note(*integrator); });
}

template <class Change>
int change_setting(const char* function, void* mem, int flag, const Change& change) {
  return notify(function, mem, flag, [&](Integrator& it) { it.relay().change_settings(change); });
}

/// As find_integrator, but null for a call that ARKODE makes inside another that we stand in for.
inline Integrator* integrator_to_set(void* mem) {
  Integrator* integrator = find_integrator(mem);
  return integrator != nullptr && integrator->arkode().in_setter ? nullptr : integrator;
}

/// Runs ARKODE's `call` between two steps of ours; `after` takes its flag. What the program's error
/// handler or vectors throw counts as a failure, and goes on to the program.
template <class Before, class Call, class After>
int around(const char* function, const Before& before, const Call& call, const After& after) {
  const int preparation = flag_of(function, before);
  if (preparation != ARK_SUCCESS) return preparation;
  const auto finish = [&](int flag) {
    const int completion = flag_of(function, [&] { after(flag); });
    return completion == ARK_SUCCESS ? flag : completion;
  };
  try {
    return finish(call());
  } catch (...) {
    finish(ARK_ILL_INPUT);
    throw;
  }
}

}  // namespace arkpairs::handlers
