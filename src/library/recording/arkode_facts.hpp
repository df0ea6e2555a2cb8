// What a recording learns from ARKODE about an integrator.
#pragma once

#include "library/handle.hpp"

namespace arkpairs {

long calls_counted_by_arkode(const Handle& arkode);

bool has_taken_adaptive_steps(const Handle& arkode);

/// ARKODE's own vector, which must not be changed. Null with fixed steps.
N_Vector error_weights_of(const Handle& arkode, SUNContext context);

bool preserves_strong_stability(ARKodeButcherTable table);

}  // namespace arkpairs
