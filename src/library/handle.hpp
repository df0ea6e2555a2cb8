// ARKODE's memory block, and the calls that arkpairs makes on it for itself.
#pragma once

#include "library/next_symbol.hpp"
#include "library/scoped_flag.hpp"
#include "library/versions.hpp"

/// Calls SUNDIALS' own function `name`, which both steppers have, past arkpairs.
#define ARKPAIRS_BYPASS(handle, name, ...)                                                     \
  arkpairs::for_stepper((handle).stepper, ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(ARKStep, name)), \
                        ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(ERKStep, name)))((handle).memory,  \
                                                                             __VA_ARGS__)

namespace arkpairs {

using EvolveFunction = int (*)(void*, sunrealtype, N_Vector, sunrealtype*, int);
using QueryFunction = int (*)(void*, sunrealtype, int, N_Vector);

struct Progress {
  long steps = 0;
  sunrealtype last_step = 0;
  sunrealtype t = 0;           ///< The point reached; during a step, the time of its current stage.
  sunrealtype first_step = 0;  ///< 0 until Evolve has taken up one that was set.
  sunrealtype next_step = 0;
};

struct Tables {
  ARKodeButcherTable implicit_part = nullptr;
  ARKodeButcherTable explicit_part = nullptr;

  ARKodeButcherTable either() const {
    return explicit_part != nullptr ? explicit_part : implicit_part;
  }
};

/// The program's functions that ARKODE calls around its steps, or what stands in for them.
struct Callbacks {
  ARKRootFn roots = nullptr;
  ARKPostProcessFn stage = nullptr;
  ARKPostProcessFn step = nullptr;
  // SUNDIALS has these three from 7.7.
  int (*pre_step)(sunrealtype, N_Vector, long, int, void*) = nullptr;
  int (*post_step)(sunrealtype, N_Vector, long, void*) = nullptr;
  ARKPostProcessFn pre_rhs = nullptr;
};

struct Handle {
  Stepper stepper;
  void* memory = nullptr;
  /// ARKODE's setters call one another, and through the drop-in. Only the outermost counts.
  mutable bool in_setter = false;

  template <class Setter>
  auto as_one_call(const Setter& setter) const {
    const ScopedFlag outermost(in_setter);
    return setter();
  }

  long attempts() const {
    long count = 0;
    ARKPAIRS_SHARED(stepper, GetNumStepAttempts)(memory, &count);
    return count;
  }
  Progress progress() const {
    Progress now;
    ARKPAIRS_SHARED(stepper, GetStepStats)
    (memory, &now.steps, &now.first_step, &now.last_step, &now.next_step, &now.t);
    return now;
  }

  /// ARKODE's own copies. Null until the program or the first Evolve has set one.
  Tables tables() const;
  ARKodeButcherTable table() const { return tables().either(); }

  /// Sets them past arkpairs. The tables that are given decide which parts ARKStep integrates.
  int set_tables(const Tables& given) const;
};

}  // namespace arkpairs
