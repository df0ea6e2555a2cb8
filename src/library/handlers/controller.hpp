// The calls that set up the step size controller, which +steady overrides.
#pragma once

#include <algorithm>
#include <array>
#include <cstdio>

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

/// Makes the program's `call`, and lets `note` tell the controller of it.
template <class Call, class Note>
int change_controller(const char* function, void* mem, const Call& call, const Note& note) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr) return call();
  const int flag = integrator->arkode().as_one_call(call);
  return notify(function, mem, flag, [&](Integrator& it) { note(it.controller()); });
}

template <class Call>
int set_controller(const char* function, void* mem, Controller::Setting kind, const Call& call) {
  return change_controller(function, mem, call,
                           [&](Controller& controller) { controller.note(kind, call); });
}

#define ARKPAIRS_CONTROLLER_SETTER(name, kind)                      \
  template <class Real, class... Arguments>                         \
  int name(Real real, void* mem, Arguments... arguments) {          \
    return set_controller(__func__, mem, Controller::Setting::kind, \
                          [=] { return real(mem, arguments...); }); \
  }
ARKPAIRS_CONTROLLER_SETTER(SetAdaptivityAdjustment, kAdjustment)
ARKPAIRS_CONTROLLER_SETTER(SetErrorBias, kBias)
ARKPAIRS_CONTROLLER_SETTER(SetFixedStepBounds, kBounds)
ARKPAIRS_CONTROLLER_SETTER(SetSafetyFactor, kSafety)

// For NULL, ARKODE makes an object of its own.
template <class Real, class Object>
int SetAdaptController(Real real, void* mem, Object object) {
  const auto kind =
      object == nullptr ? Controller::Setting::kAlgorithm : Controller::Setting::kObject;
  return set_controller(__func__, mem, kind, [=] { return real(mem, object); });
}

template <class Real, class Function>
int ARKStepSetAdaptivityFn(Real real, void* mem, Function function, void* data) {
  const auto call = [=] { return real(mem, function, data); };
  return change_controller("SetAdaptivityFn", mem, call, [&](Controller& controller) {
    controller.note_function(function != nullptr, call);
  });
}

ARKPAIRS_SAME_HANDLER(ERKStepSetAdaptivityFn, ARKStepSetAdaptivityFn)

template <class Real>
int SetMaxErrTestFails(Real real, void* mem, int count) {
  return notify(__func__, mem, real(mem, count),
                [=](Integrator& it) { it.controller().note_failure_limit(count > 0); });
}

template <class Real>
int ARKStepSetOptimalParams(Real real, void* mem) {
  return notify(__func__, mem, real(mem),
                [](Integrator& it) { it.controller().note_optimal(it.selection().imex_order()); });
}

// The program's gains need not outlive the call, so the repetition has a copy.
template <class Real>
int ARKStepSetAdaptivityMethod(Real real, void* mem, int method, int defaults, int pq,
                               sunrealtype* given) {
  std::array<sunrealtype, 3> gains{};
  if (defaults != 1 && given == nullptr) return real(mem, method, defaults, pq, given);
  if (defaults != 1) std::copy_n(given, gains.size(), gains.begin());
  const auto call_with = [=](int order) {
    return real(mem, method, defaults, order, std::array(gains).data());
  };
  return change_controller(
      "SetAdaptivityMethod", mem, [&] { return call_with(pq); },
      [&](Controller& controller) { controller.note_method(method, pq, call_with); });
}

ARKPAIRS_SAME_HANDLER(ERKStepSetAdaptivityMethod, ARKStepSetAdaptivityMethod)

template <class Real>
int ARKodeSetAdaptControllerByName(Real real, void* mem, const char* name) {
  // The program's string need not outlive the call. ARKODE knows no name that is too long for this.
  std::array<char, 32> kept{};
  std::snprintf(kept.data(), kept.size(), "%s", name);
  return set_controller(__func__, mem, Controller::Setting::kAlgorithm,
                        [=] { return real(mem, kept.data()); });
}

}  // namespace arkpairs::handlers
