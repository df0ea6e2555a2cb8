// The functions of <arkpairs/intercepted.h>. Each handler is named after the ARKODE call that it
// stands in for, and takes SUNDIALS' own function first.
#include <arkpairs/intercepted.h>

#include <arkpairs/error.hpp>
#include <cstdio>
#include <optional>

#include "arkode/diagnostics.hpp"
#include "arkode/methods/table_names.hpp"
#include "arkode/relay/integrator_table.hpp"
#include "arkode/relay/next_symbol.hpp"

namespace arkpairs::handlers {
namespace {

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
Integrator* integrator_to_set(void* mem) {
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

template <class Setter>
int set_own_table(const char* function, void* mem, const Setter& setter,
                  std::optional<int> order = std::nullopt) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr) return setter();
  return around(
      function, [&] { integrator->before_own_table(); },
      [&] { return integrator->arkode().as_one_call(setter); },
      [&](int flag) { integrator->note_own_table(flag, order); });
}

/// An adjoint integrator must keep the table that SUNDIALS copies to it from the forward one.
thread_local bool creating_adjoint = false;

template <class RealCreate>
void* create(const char* function, Stepper stepper, ARKRhsFn f, bool implicit_part, N_Vector y0,
             const RealCreate& real) {
  if (creating_adjoint) return real(f);
  std::unique_ptr<Integrator> owned;
  ARKRhsFn given = f;
  void* mem = nullptr;
  const int flag = around(
      function,
      [&] {
        owned = std::make_unique<Integrator>(stepper, implicit_part, read_environment());
        owned->accelerate_if_asked(y0);
        given = owned->prepare(f, implicit_part);
      },
      [&] { return mem = real(given), ARK_SUCCESS; },
      [&](int /*flag*/) {
        if (mem == nullptr) return;
        Integrator& integrator = *owned;
        add_integrator(mem, std::move(owned));
        integrator.start(mem, f, given, implicit_part, y0);
      });
  if (flag != ARK_SUCCESS && mem != nullptr) {
    stepper == Stepper::kArk ? ARKPairs_ARKStepFree(&mem) : ARKPairs_ERKStepFree(&mem);
  }
  return mem;
}

template <class RealReInit>
int reinit(const char* function, void* mem, ARKRhsFn f, bool implicit_part, N_Vector y0,
           const RealReInit& real) {
  Integrator* known = find_integrator(mem);
  if (known == nullptr) return real(f);
  ARKRhsFn given = f;
  return around(
      function, [&] { given = known->prepare(f, implicit_part); }, [&] { return real(given); },
      [&](int flag) {
        flag == ARK_SUCCESS ? known->start(mem, f, given, implicit_part, y0) : known->check_table();
      });
}

template <class RealSetName>
int handle_table_name(const char* function, Stepper stepper, void* mem, const char* itable,
                      const char* etable, const RealSetName& real) {
  if (mem == nullptr) {
    report_error(function, "the integrator is NULL");
    return ARK_MEM_NULL;
  }
  Choice choice;
  const int flag = guarded(function, ARK_ILL_INPUT, [&] {
    choice = choice_named_by(itable, etable);
    if (!choice) return ARK_SUCCESS;
    Integrator& integrator = require_integrator(mem);
    if (integrator.arkode().stepper != stepper)
      throw Error("the integrator belongs to the other stepper");
    integrator.select(choice);
    return ARK_SUCCESS;
  });
  return choice || flag != ARK_SUCCESS ? flag : set_own_table(function, mem, real);
}

template <class Real>
void* ARKStepCreate(Real real, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                    SUNContext context) {
  return create(__func__, Stepper::kArk, fe, fi != nullptr, y0,
                [&](ARKRhsFn given) { return real(given, fi, t0, y0, context); });
}

template <class Real>
void* ERKStepCreate(Real real, ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context) {
  return create(__func__, Stepper::kErk, f, false, y0,
                [&](ARKRhsFn given) { return real(given, t0, y0, context); });
}

template <class Real>
int ARKStepReInit(Real real, void* mem, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0) {
  return reinit(__func__, mem, fe, fi != nullptr, y0,
                [&](ARKRhsFn given) { return real(mem, given, fi, t0, y0); });
}

template <class Real>
int ERKStepReInit(Real real, void* mem, ARKRhsFn f, sunrealtype t0, N_Vector y0) {
  return reinit(__func__, mem, f, false, y0,
                [&](ARKRhsFn given) { return real(mem, given, t0, y0); });
}

template <class Real>
int ARKStepSetTableName(Real real, void* mem, const char* itable, const char* etable) {
  return handle_table_name(__func__, Stepper::kArk, mem, itable, etable,
                           [&] { return real(mem, itable, etable); });
}

template <class Real>
int ERKStepSetTableName(Real real, void* mem, const char* etable) {
  return handle_table_name(__func__, Stepper::kErk, mem, "ARKODE_DIRK_NONE", etable,
                           [&] { return real(mem, etable); });
}

#define ARKPAIRS_TABLE_SETTER(name)                                               \
  template <class Real, class... Arguments>                                       \
  int name(Real real, void* mem, Arguments... arguments) {                        \
    return set_own_table(__func__, mem, [&] { return real(mem, arguments...); }); \
  }
ARKPAIRS_TABLE_SETTER(ARKStepSetTableNum)
ARKPAIRS_TABLE_SETTER(ERKStepSetTableNum)
ARKPAIRS_TABLE_SETTER(ARKStepSetTables)
ARKPAIRS_TABLE_SETTER(ERKStepSetTable)

template <class Real>
int ARKStepSetExplicit(Real real, void* mem) {
  if (integrator_to_set(mem) == nullptr) return real(mem);
  return notify(__func__, mem, real(mem), [](Integrator& it) { it.set_implicit_part(false); });
}

template <class Real>
int ARKStepSetImEx(Real real, void* mem) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr || !integrator->has_implicit_function()) return real(mem);
  integrator->give_back();
  return around(
      __func__, [] {}, [&] { return real(mem); },
      [&](int flag) {
        flag == ARK_SUCCESS ? integrator->set_implicit_part(true) : integrator->check_table();
      });
}

template <class Real>
int ARKStepSetImplicit(Real real, void* mem) {
  return handlers::ARKStepSetImEx(real, mem);
}

template <class Real>
int SetOrder(Real real, void* mem, int order) {
  return set_own_table(
      __func__, mem, [&] { return real(mem, order); }, order);
}

template <class Real>
int SetDefaults(Real real, void* mem) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr) return real(mem);  // Every Create calls it.
  integrator->controller().forget_settings();
  if (integrator->has_implicit_function()) {  // ARKStep takes it up again.
    integrator->give_back();
    notify(__func__, mem, ARK_SUCCESS, [](Integrator& it) { it.set_implicit_part(true); });
  }
  const int flag = set_own_table(
      __func__, mem, [&] { return real(mem); }, 0);
  return change_setting(__func__, mem, flag, [](Settings& s) { s.fixed_steps = false; });
}

template <class Real, class... Arguments>
int ARKodeSetOptions(Real real, void* mem, Arguments... arguments) {
  return notify(__func__, mem, real(mem, arguments...), [](Integrator& it) {
    it.check_table();
    it.controller().insist();
  });
}

template <class Real>
int ARKodeInit(Real real, void* mem) {
  const int flag = real(mem);
  if (Integrator* integrator = find_integrator(mem)) integrator->note_allocation(flag);
  return flag;
}

template <class Real, class... Arguments>
int ARKStepCreateAdjointStepper(Real real, Arguments... arguments) {
  const ScopedFlag creating(creating_adjoint);
  return real(arguments...);
}

template <class... Arguments>
int ERKStepCreateAdjointStepper(Arguments... arguments) {
  return handlers::ARKStepCreateAdjointStepper(arguments...);
}

template <class Real, class InnerStepper>
int ARKStepCreateMRIStepInnerStepper(Real real, void* mem, InnerStepper* stepper) {
  return change_setting(__func__, mem, real(mem, stepper),
                        [](Settings& s) { s.inner_stepper = true; });
}

template <class Real>
int Evolve(Real real, void* mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr) return real(mem, tout, yout, tret, task);
  integrator->accelerate_if_asked(yout);  // ARKODE builds its stages there.
  return integrator->evolve(real, tout, yout, tret, task);
}

template <class Real>
int GetDky(Real real, void* mem, sunrealtype t, int k, N_Vector dky) {
  Integrator* integrator = find_integrator(mem);
  return integrator == nullptr ? real(mem, t, k, dky) : integrator->query(real, t, k, dky);
}

/// What the estimates that ARKODE hands out have been divided by.
sunrealtype divisor_of(void* mem, int flag) {
  const Integrator* integrator = flag == ARK_SUCCESS ? find_integrator(mem) : nullptr;
  return integrator == nullptr ? 1 : integrator->estimate_divisor();
}

template <class Real>
int GetEstLocalErrors(Real real, void* mem, N_Vector errors) {
  const int flag = real(mem, errors);
  if (const sunrealtype divisor = divisor_of(mem, flag); divisor != 1)
    N_VScale(divisor, errors, errors);
  return flag;
}

template <class Real>
int ARKodeGetAccumulatedError(Real real, void* mem, sunrealtype* error) {
  const int flag = real(mem, error);
  if (const sunrealtype divisor = divisor_of(mem, flag); divisor != 1) *error *= divisor;
  return flag;
}

template <class Real>
int Reset(Real real, void* mem, sunrealtype t, N_Vector y) {
  return notify(__func__, mem, real(mem, t, y), [](Integrator& it) { it.relay().restart(); });
}

template <class Real, class... Arguments>
int Resize(Real real, void* mem, N_Vector y, Arguments... arguments) {
  // Beforehand: a Resize that fails may have replaced some of the stage vectors.
  if (Integrator* integrator = y == nullptr ? nullptr : find_integrator(mem)) {
    integrator->accelerate_if_asked(y);
    integrator->note_resize(y);
  }
  return real(mem, y, arguments...);
}

template <class Real>
void Free(Real real, void** mem) {
  if (const std::unique_ptr<Integrator> gone = mem == nullptr ? nullptr : take_integrator(*mem)) {
    guarded(__func__, false, [&gone] {
      gone->say_totals();
      return true;
    });
  }
  real(mem);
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

template <class Call>
int set_controller(const char* function, void* mem, Controller::Setting kind, const Call& call) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr) return call();
  return notify(function, mem, integrator->arkode().as_one_call(call),
                [&](Integrator& it) { it.controller().note(kind, call); });
}

#define ARKPAIRS_CONTROLLER_SETTER(name, kind)                      \
  template <class Real, class... Arguments>                         \
  int name(Real real, void* mem, Arguments... arguments) {          \
    return set_controller(__func__, mem, Controller::Setting::kind, \
                          [=] { return real(mem, arguments...); }); \
  }
ARKPAIRS_CONTROLLER_SETTER(SetAdaptController, kAlgorithm)
ARKPAIRS_CONTROLLER_SETTER(ARKStepSetAdaptivityFn, kAlgorithm)
ARKPAIRS_CONTROLLER_SETTER(ERKStepSetAdaptivityFn, kAlgorithm)
ARKPAIRS_CONTROLLER_SETTER(SetAdaptivityAdjustment, kAdjustment)
ARKPAIRS_CONTROLLER_SETTER(SetErrorBias, kBias)
ARKPAIRS_CONTROLLER_SETTER(SetFixedStepBounds, kBounds)
ARKPAIRS_CONTROLLER_SETTER(SetSafetyFactor, kSafety)
ARKPAIRS_CONTROLLER_SETTER(ARKStepSetOptimalParams, kOptimalParameters)

// What these two point to need not outlive the call.
template <class Real>
int ARKStepSetAdaptivityMethod(Real real, void* mem, int method, int defaults, int pq,
                               sunrealtype* given) {
  std::array<sunrealtype, 3> gains{};
  if (defaults != 1 && given == nullptr) return real(mem, method, defaults, pq, given);
  if (defaults != 1) std::copy_n(given, gains.size(), gains.begin());
  return set_controller("SetAdaptivityMethod", mem, Controller::Setting::kAlgorithm,
                        [=] { return real(mem, method, defaults, pq, std::array(gains).data()); });
}

template <class... Arguments>
int ERKStepSetAdaptivityMethod(Arguments... arguments) {
  return handlers::ARKStepSetAdaptivityMethod(arguments...);
}

template <class Real>
int ARKodeSetAdaptControllerByName(Real real, void* mem, const char* name) {
  std::array<char, 32> kept{};  // Any longer name is unknown.
  std::snprintf(kept.data(), kept.size(), "%s", name);
  return set_controller(__func__, mem, Controller::Setting::kAlgorithm,
                        [=] { return real(mem, kept.data()); });
}

}  // namespace
}  // namespace arkpairs::handlers

#define ARKPAIRS_SPREAD(...) __VA_ARGS__

#define ARKPAIRS_DEFINE_STEPPER_CALL(type, prefix, name, parameters, arguments) \
  type ARKPairs_##prefix##name parameters {                                     \
    return arkpairs::handlers::prefix##name(ARKPAIRS_REAL(prefix##name),        \
                                            ARKPAIRS_SPREAD arguments);         \
  }
ARKPAIRS_STEPPER_CALLS(ARKPAIRS_DEFINE_STEPPER_CALL)

// The old spellings only forward to the new, so going there directly handles each call once.
#define ARKPAIRS_DEFINE_SHARED_CALL(type, prefix, name, parameters, arguments)          \
  type ARKPairs_##prefix##name parameters {                                             \
    return arkpairs::handlers::name(ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(prefix, name)), \
                                    ARKPAIRS_SPREAD arguments);                         \
  }
ARKPAIRS_SHARED_CALLS(ARKPAIRS_DEFINE_SHARED_CALL)
