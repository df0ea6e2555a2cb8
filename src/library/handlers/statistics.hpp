// The calls that report how often the right-hand side was evaluated. SUNDIALS defines that as the
// calls of the program's function, so those that the relay has answered are taken off.
#pragma once

#include "library/handlers/common.hpp"

namespace arkpairs::handlers {

/// Makes the program's `call`, which leaves ARKODE's count in `explicit_calls`.
template <class Call>
int count_true_calls(void* mem, long* explicit_calls, const Call& call) {
  Integrator* integrator = integrator_to_set(mem);
  if (integrator == nullptr) return call();
  const int flag = integrator->arkode().as_one_call(call);
  if (flag == ARK_SUCCESS) *explicit_calls -= integrator->relay().counts().answered;
  return flag;
}

template <class Real, class... Counts>
int ARKStepGetNumRhsEvals(Real real, void* mem, long* explicit_calls, Counts... others) {
  return count_true_calls(mem, explicit_calls,
                          [&] { return real(mem, explicit_calls, others...); });
}

ARKPAIRS_SAME_HANDLER(ERKStepGetNumRhsEvals, ARKStepGetNumRhsEvals)

// Partition 0 is the explicit one, and a negative index asks for the sum of all.
template <class Real>
int ARKodeGetNumRhsEvals(Real real, void* mem, int partition, long* calls) {
  const auto call = [&] { return real(mem, partition, calls); };
  return partition > 0 ? call() : count_true_calls(mem, calls, call);
}

template <class Real, class... Counts>
int ARKStepGetTimestepperStats(Real real, void* mem, long* stability_limited,
                               long* accuracy_limited, long* attempts, long* explicit_calls,
                               Counts... others) {
  return count_true_calls(mem, explicit_calls, [&] {
    return real(mem, stability_limited, accuracy_limited, attempts, explicit_calls, others...);
  });
}

ARKPAIRS_SAME_HANDLER(ERKStepGetTimestepperStats, ARKStepGetTimestepperStats)

}  // namespace arkpairs::handlers
