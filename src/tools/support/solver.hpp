// One ARKStep or ERKStep integrator on a serial vector, for the command, the examples and the
// tests. It calls ARKODE by its ordinary names, as an application does.
#pragma once

#include <arkpairs/arkpairs.h>
#include <nvector/nvector_serial.h>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <memory>
#include <string>
#include <vector>

#include "library/next_symbol.hpp"
#include "library/versions.hpp"

/// Calls the function `name` that both steppers have, and throws if it fails.
#define ARKPAIRS_CHECKED(solver, name, ...)                                                       \
  arkpairs::check_flag(ARKPAIRS_SHARED((solver).stepper(), name)((solver).memory(), __VA_ARGS__), \
                       #name)

namespace arkpairs {

using State = std::vector<sunrealtype>;

/// Throws Error for a negative flag, and returns any other.
inline int check_flag(int flag, const char* function) {
  if (flag < 0) throw Error(std::string(function) + " failed with flag " + std::to_string(flag));
  return flag;
}

class Context {
 public:
  // From 7.0 the first argument is a communicator.
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 0)
  Context() { check_flag(SUNContext_Create(SUN_COMM_NULL, &context_), "SUNContext_Create"); }
#else
  Context() { check_flag(SUNContext_Create(nullptr, &context_), "SUNContext_Create"); }
#endif
  ~Context() { SUNContext_Free(&context_); }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  SUNContext get() const { return context_; }

 private:
  SUNContext context_ = nullptr;
};

using VectorHandle = std::unique_ptr<std::remove_pointer_t<N_Vector>, void (*)(N_Vector)>;

inline VectorHandle make_vector(const State& values, const Context& context) {
  VectorHandle vector(N_VNew_Serial(static_cast<sunindextype>(values.size()), context.get()),
                      N_VDestroy);
  if (!vector) throw std::bad_alloc();
  std::copy(values.begin(), values.end(), NV_DATA_S(vector));
  return vector;
}

inline State values_of(N_Vector vector) {
  return {NV_DATA_S(vector), NV_DATA_S(vector) + NV_LENGTH_S(vector)};
}

inline void* create_integrator(Stepper stepper, ARKRhsFn rhs, sunrealtype t0, N_Vector y,
                               bool bypass_dropin) {
  if (stepper == Stepper::kArk) {
    const auto create = bypass_dropin ? ARKPAIRS_REAL(ARKStepCreate) : ARKStepCreate;
    return create(rhs, nullptr, t0, y, y->sunctx);
  }
  const auto create = bypass_dropin ? ARKPAIRS_REAL(ERKStepCreate) : ERKStepCreate;
  return create(rhs, t0, y, y->sunctx);
}

inline int set_table_name(Stepper stepper, void* memory, const char* name) {
  return stepper == Stepper::kArk ? ARKStepSetTableName(memory, "ARKODE_DIRK_NONE", name)
                                  : ERKStepSetTableName(memory, name);
}

inline int set_table_by_hand(Stepper stepper, void* memory, ARKodeButcherTable table) {
  return stepper == Stepper::kArk ? ARKStepSetTables(memory, table->q, table->p, nullptr, table)
                                  : ERKStepSetTable(memory, table);
}

struct SolverOptions {
  int (*prepare)(N_Vector) = nullptr;  ///< May change the vector before ARKODE clones it.
  bool bypass_dropin = false;          ///< Gives an integrator that arkpairs knows nothing of.
};

class Solver {
 public:
  Solver(Stepper stepper, ARKRhsFn rhs, void* user_data, sunrealtype t0, const State& y0,
         SolverOptions options = {})
      : stepper_(stepper), y_(make_vector(y0, context_)), t_(t0) {
    if (options.prepare != nullptr) check_flag(options.prepare(y()), "preparing the vector");
    memory_ = create_integrator(stepper, rhs, t0, y(), options.bypass_dropin);
    if (memory_ == nullptr) throw Error("the integrator could not be created");
    ARKPAIRS_CHECKED(*this, SetUserData, user_data);
    ARKPAIRS_CHECKED(*this, SetMaxNumSteps, 10000000);
  }
  ~Solver() { ARKPAIRS_SHARED(stepper_, Free)(&memory_); }
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// Returns ARKODE's flag, where select() throws.
  int try_select(const char* name) { return set_table_name(stepper_, memory_, name); }
  void select(const std::string& name) { check_flag(try_select(name.c_str()), "SetTableName"); }
  void set_table(ARKodeButcherTable table) {
    check_flag(set_table_by_hand(stepper_, memory_, table), "SetTable");
  }

  int evolve(sunrealtype tout, int task = ARK_NORMAL) {
    return ARKPAIRS_CHECKED(*this, Evolve, tout, y(), &t_, task);
  }

  long attempts() const {
    long count = 0;
    ARKPAIRS_CHECKED(*this, GetNumStepAttempts, &count);
    return count;
  }

  Stepper stepper() const { return stepper_; }
  void* memory() const { return memory_; }
  const Context& context() const { return context_; }
  N_Vector y() const { return y_.get(); }
  State state() const { return values_of(y()); }
  sunrealtype time() const { return t_; }

 protected:
  Stepper stepper_;
  Context context_;
  VectorHandle y_;
  sunrealtype t_;
  void* memory_ = nullptr;
};

}  // namespace arkpairs
