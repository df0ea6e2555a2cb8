// The calls that hand the program states and error estimates.
#pragma once

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

/// True inside the Evolve of a stepper that arkpairs leaves alone, such as MRIStep. Before 7.1 that
/// call has another name, and is not seen.
inline thread_local bool in_other_stepper = false;

template <class Real>
int Evolve(Real real, void* mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task) {
  Integrator* integrator = find_integrator(mem);
  if (integrator == nullptr) {
    const ScopedFlag outer(in_other_stepper);
    return real(mem, tout, yout, tret, task);
  }
  if (in_other_stepper || integrator->relay().settings().inner_stepper) record_inner_integrator();
  integrator->accelerate_if_asked(yout);  // ARKODE builds its stages there.
  return integrator->evolve(real, tout, yout, tret, task);
}

template <class Real>
int GetDky(Real real, void* mem, sunrealtype t, int k, N_Vector dky) {
  Integrator* integrator = find_integrator(mem);
  return integrator == nullptr ? real(mem, t, k, dky) : integrator->query(real, t, k, dky);
}

/// What the estimates that ARKODE hands out have been divided by.
inline sunrealtype divisor_of(void* mem, int flag) {
  Integrator* integrator = flag == ARK_SUCCESS ? find_integrator(mem) : nullptr;
  return integrator == nullptr ? 1 : integrator->selection().estimate_divisor();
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

}  // namespace arkpairs::handlers
