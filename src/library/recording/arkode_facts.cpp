#include "library/recording/arkode_facts.hpp"

#include <type_traits>

namespace arkpairs {

long calls_counted_by_arkode(const Handle& arkode) {
  long calls = 0;
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
  ARKodeGetNumRhsEvals(arkode.memory, 0, &calls);
#else
  if (arkode.stepper == Stepper::kArk) {
    long implicit_calls = 0;
    ARKStepGetNumRhsEvals(arkode.memory, &calls, &implicit_calls);
  } else {
    ERKStepGetNumRhsEvals(arkode.memory, &calls);
  }
#endif
  return calls;
}

// ARKODE counts what has limited each adaptive step, and counts nothing for a fixed one.
bool has_taken_adaptive_steps(const Handle& arkode) {
  long accuracy_limited = 0;
  long stability_limited = 0;
  ARKPAIRS_SHARED(arkode.stepper, GetNumAccSteps)(arkode.memory, &accuracy_limited);
  ARKPAIRS_SHARED(arkode.stepper, GetNumExpSteps)(arkode.memory, &stability_limited);
  return accuracy_limited + stability_limited > 0;
}

// ARKODE copies its weights out by N_VScale. It is handed a vector whose N_VScale only notes the
// source, which saves allocating and filling a copy.
N_Vector error_weights_of(const Handle& arkode, SUNContext context) {
  if (!has_taken_adaptive_steps(arkode)) return nullptr;
  std::remove_pointer_t<N_Vector_Ops> operations{};
  operations.nvscale = [](sunrealtype, N_Vector source, N_Vector self) { self->content = source; };
  std::remove_pointer_t<N_Vector> receiver{nullptr, &operations, context};
  ARKPAIRS_SHARED(arkode.stepper, GetErrWeights)(arkode.memory, &receiver);
  return static_cast<N_Vector>(receiver.content);
}

// This is Kraaijevanger's condition for a positive SSP coefficient: with b as a last row of A, no
// entry is negative, and none is 0 where the square of the matrix is not.
bool preserves_strong_stability(ARKodeButcherTable table) {
  for (int i = 1; i <= table->stages; ++i) {
    const sunrealtype* row = i < table->stages ? table->A[i] : table->b;
    for (int j = 0; j < i; ++j) {
      sunrealtype square = 0;
      for (int k = j + 1; k < i; ++k) square += row[k] * table->A[k][j];
      if (row[j] < 0 || (row[j] == 0 && square != 0)) return false;
    }
  }
  return true;
}

}  // namespace arkpairs
