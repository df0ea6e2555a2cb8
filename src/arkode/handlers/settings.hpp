// The calls on which the relay's rules depend.
#pragma once

#include "arkode/handlers/common.hpp"

namespace arkpairs::handlers {

template <class Real, class InnerStepper>
int ARKStepCreateMRIStepInnerStepper(Real real, void* mem, InnerStepper* stepper) {
  return change_setting(__func__, mem, real(mem, stepper),
                        [](Settings& s) { s.inner_stepper = true; });
}

/// Programs that were compiled with the redirect header call it by our name.
template <class Real>
int SetStopTime(Real real, void* mem, sunrealtype t) {
  return real(mem, t);
}

template <class Real>
int SetFixedStep(Real real, void* mem, sunrealtype step) {
  return change_setting(__func__, mem, real(mem, step),
                        [=](Settings& s) { s.fixed_steps = step != 0; });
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
      [&](int flag) {  // A failure has freed what ARKODE held.
        relay.roots().set_functions(count, flag == ARK_SUCCESS ? function : nullptr);
        relay.change_settings([&](Settings& s) { s.roots = relay.roots().function() != nullptr; });
      });
}

template <class Real>
int SetRootDirection(Real real, void* mem, int* directions) {
  return notify(__func__, mem, real(mem, directions),
                [=](Integrator& it) { it.relay().roots().set_directions(directions); });
}

template <class Real>
int SetPostprocessStepFn(Real real, void* mem, ARKPostProcessFn callback) {
  return change_setting(__func__, mem, real(mem, callback),
                        [=](Settings& s) { s.step_callback = callback; });
}

template <class Real>
int SetPostprocessStageFn(Real real, void* mem, ARKPostProcessFn callback) {
  return change_setting(__func__, mem, real(mem, callback),
                        [=](Settings& s) { s.stage_callback = callback; });
}

template <class Real>
int SetMassLinearSolver(Real real, void* mem, SUNLinearSolver solver, SUNMatrix matrix,
                        int time_dependent) {
  return change_setting(__func__, mem, real(mem, solver, matrix, time_dependent),
                        [=](Settings& s) { s.time_dependent_mass = time_dependent != 0; });
}

}  // namespace arkpairs::handlers
