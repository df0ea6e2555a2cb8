// The calls that create, restart and free an integrator.
#pragma once

#include <memory>

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

/// An adjoint integrator must keep the table that SUNDIALS copies to it from the forward one.
inline thread_local bool creating_adjoint = false;

template <class RealCreate>
void* create(const char* function, Stepper stepper, ARKRhsFn f, bool implicit_function, N_Vector y0,
             const RealCreate& real) {
  if (creating_adjoint) return real(f);
  std::unique_ptr<Integrator> owned;
  ARKRhsFn given = f;
  void* mem = nullptr;
  const int flag = around(
      function,
      [&] {
        owned = std::make_unique<Integrator>(stepper, implicit_function, read_environment());
        owned->accelerate_if_asked(y0);
        given = owned->prepare(f, implicit_function);
      },
      [&] {
        mem = real(given);
        return ARK_SUCCESS;
      },
      [&](int /*flag*/) {
        if (mem == nullptr) return;
        Integrator& integrator = *owned;
        add_integrator(mem, std::move(owned));
        integrator.start(mem, f, given, implicit_function, y0);
      });
  if (flag != ARK_SUCCESS && mem != nullptr) {
    const auto release =
        for_stepper(stepper, ARKPAIRS_OUR_NAME(ARKStep, Free), ARKPAIRS_OUR_NAME(ERKStep, Free));
    release(&mem);
  }
  return mem;
}

template <class RealReInit>
int reinit(const char* function, void* mem, ARKRhsFn f, bool implicit_function, N_Vector y0,
           const RealReInit& real) {
  Integrator* known = find_integrator(mem);
  if (known == nullptr) return real(f);
  ARKRhsFn given = f;
  return around(
      function, [&] { given = known->prepare(f, implicit_function); }, [&] { return real(given); },
      [&](int flag) {
        if (flag == ARK_SUCCESS) {
          known->start(mem, f, given, implicit_function, y0);
        } else {
          known->catch_up_selection();
        }
      });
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

template <class Real, class... Arguments>
int ARKStepCreateAdjointStepper(Real real, Arguments... arguments) {
  const ScopedFlag creating(creating_adjoint);
  return real(arguments...);
}

ARKPAIRS_SAME_HANDLER(ERKStepCreateAdjointStepper, ARKStepCreateAdjointStepper)

template <class Real>
int ARKodeInit(Real real, void* mem) {
  const int flag = real(mem);
  if (Integrator* integrator = find_integrator(mem)) integrator->note_allocation(flag);
  return flag;
}

template <class Real>
int Reset(Real real, void* mem, sunrealtype t, N_Vector y) {
  return notify(__func__, mem, real(mem, t, y), [t](Integrator& it) {
    it.relay().restart();
    it.first_step().note_restart(t);
  });
}

template <class Real, class... Arguments>
int Resize(Real real, void* mem, N_Vector y, sunrealtype scale, sunrealtype t,
           Arguments... arguments) {
  if (Integrator* integrator = y == nullptr ? nullptr : find_integrator(mem)) {
    integrator->accelerate_if_asked(y);
    integrator->note_resize(y);
  }
  return notify(__func__, mem, real(mem, y, scale, t, arguments...),
                [=](Integrator& it) { it.first_step().note_restart(t, scale); });
}

template <class Real>
void Free(Real real, void** mem) {
  std::unique_ptr<Integrator> gone = mem == nullptr ? nullptr : take_integrator(*mem);
  if (gone) flag_of(__func__, [&gone] { gone->say_totals(); });
  gone.reset();  // It points into ARKODE's memory, so it goes first.
  real(mem);
}

}  // namespace arkpairs::handlers
