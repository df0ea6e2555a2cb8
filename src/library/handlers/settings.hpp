// The calls on which the relay's rules and the first step depend.
#pragma once

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

template <class Real, class InnerStepper>
int ARKStepCreateMRIStepInnerStepper(Real real, void* mem, InnerStepper* stepper) {
  return change_setting(__func__, mem, real(mem, stepper),
                        [](Settings& s) { s.inner_stepper = true; });
}

/// We have no use for this call, but released programs reach SUNDIALS through our name for it.
inline constexpr auto SetRootDirection = [](auto real, auto... all) { return real(all...); };

template <class Real>
int SetStopTime(Real real, void* mem, sunrealtype t) {
  return change_setting(__func__, mem, real(mem, t), [t](Settings& s) { s.stop_time = t; });
}

template <class Real>
int SetFixedStep(Real real, void* mem, sunrealtype step) {
  return notify(__func__, mem, real(mem, step), [=](Integrator& it) {
    it.relay().change_settings([=](Settings& s) { s.fixed_steps = step != 0; });
    if (step != 0) it.first_step().note_user_step(step);
  });
}

template <class Real>
int SetInitStep(Real real, void* mem, sunrealtype step) {
  return notify(__func__, mem, real(mem, step),
                [=](Integrator& it) { it.first_step().note_user_step(step); });
}

template <class Real, class Entropy, class Gradient>
int SetRelaxFn(Real real, void* mem, Entropy entropy, Gradient gradient) {
  return change_setting(__func__, mem, real(mem, entropy, gradient),
                        [=](Settings& s) { s.relaxation = entropy != nullptr; });
}

template <class Real>
int RootInit(Real real, void* mem, int count, ARKRootFn function) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr) return real(mem, count, function);
  Relay& relay = integrator->relay();
  return around(
      __func__, [] {}, [&] { return real(mem, count, function); },
      [&](int flag) {
        // A RootInit that fails has freed the functions that ARKODE held.
        const bool held = flag == ARK_SUCCESS && count > 0;
        relay.set_root_functions(held ? count : 0, held ? function : nullptr);
      });
}

#define ARKPAIRS_CALLBACK_SETTER(name, which)                                                     \
  template <class Real, class Callback>                                                           \
  int name(Real real, void* mem, Callback callback) {                                             \
    return notify(__func__, mem, real(mem, callback),                                             \
                  [=](Integrator& it) { it.relay().set_callback(&Callbacks::which, callback); }); \
  }
ARKPAIRS_CALLBACK_SETTER(SetPostprocessStageFn, stage)
ARKPAIRS_CALLBACK_SETTER(SetPostprocessStepFn, step)
ARKPAIRS_CALLBACK_SETTER(ARKodeSetPreStepFn, pre_step)
ARKPAIRS_CALLBACK_SETTER(ARKodeSetPostStepFn, post_step)
ARKPAIRS_CALLBACK_SETTER(ARKodeSetPreRhsFn, pre_rhs)

template <class Real>
int ARKodeGetStageIndex(Real real, void* mem, int* stage, int* stages) {
  return notify(__func__, mem, real(mem, stage, stages), [](Integrator& it) {
    if (it.relay().is_busy() && !it.relay().settings().asks_for_stage)
      it.relay().change_settings([](Settings& s) { s.asks_for_stage = true; });
  });
}

template <class Real>
int SetMassLinearSolver(Real real, void* mem, SUNLinearSolver solver, SUNMatrix matrix,
                        int time_dependent) {
  return change_setting(__func__, mem, real(mem, solver, matrix, time_dependent),
                        [=](Settings& s) { s.time_dependent_mass = time_dependent != 0; });
}

}  // namespace arkpairs::handlers
