// ARKODE's features around an integrator. Knows nothing of arkpairs' library.
#pragma once

#include <arkode/arkode_mristep.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include "library/model.hpp"

namespace arkpairs {

/// A mass matrix for two components, with which the model keeps its solution. It must outlive the
/// integrator. The one that depends on time does so much faster than the solution.
class MassMatrix {
 public:
  explicit MassMatrix(bool time_dependent) : time_dependent_(time_dependent) {}

  template <class Setter>
  void attach(void* memory, Setter set_solver) {
    check_flag(set_solver(memory, solver_.get(), matrix_.get(), time_dependent_),
               "the mass solver");
    check_flag(ARKStepSetMassFn(memory, time_dependent_ ? fill<true> : fill<false>), "SetMassFn");
  }

  void multiply(double t, N_Vector ydot) const {
    double* f = NV_DATA_S(ydot);
    f[0] = corner(t, time_dependent_) * f[0] + 0.5 * f[1];
    f[1] *= 3;
  }

 private:
  static double corner(double t, bool time_dependent) {
    return time_dependent ? 2 + std::sin(40 * t) : 2;
  }

  template <bool TimeDependent>
  static int fill(double t, SUNMatrix matrix, void* /*user_data*/, N_Vector /*a*/, N_Vector /*b*/,
                  N_Vector /*c*/) {
    SM_ELEMENT_D(matrix, 0, 0) = corner(t, TimeDependent);
    SM_ELEMENT_D(matrix, 0, 1) = 0.5;
    SM_ELEMENT_D(matrix, 1, 0) = 0;
    SM_ELEMENT_D(matrix, 1, 1) = 3;
    return 0;
  }

  bool time_dependent_;
  Context context_;
  std::shared_ptr<std::remove_pointer_t<SUNMatrix>> matrix_{SUNDenseMatrix(2, 2, context_.get()),
                                                            SUNMatDestroy};
  std::shared_ptr<std::remove_pointer_t<SUNLinearSolver>> solver_{
      SUNLinSol_Dense(make_vector(kStart, context_).get(), matrix_.get(), context_.get()),
      SUNLinSolFree};
};

#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 6)
/// Relaxes for the square of the norm.
inline void set_relaxation(const Solver& solver) {
  ARKPAIRS_CHECKED(
      solver, SetRelaxFn,
      [](N_Vector y, double* entropy, void*) { return *entropy = N_VDotProd(y, y), 0; },
      [](N_Vector y, N_Vector gradient, void*) { return N_VScale(2, y, gradient), 0; });
}
#endif

/// Takes `fast`, an ARKStep integrator, from its time and state to `end` inside MRIStep, in steps
/// of 1/64. The slow part is a quarter of the model.
inline void evolve_inside_mristep(const Solver& fast, double end) {
  MRIStepInnerStepper inner = nullptr;
  check_flag(ARKStepCreateMRIStepInnerStepper(fast.memory(), &inner), "the inner stepper");
  Model slow;
  slow.tamper = [](double, N_Vector ydot) { return N_VScale(0.25, ydot, ydot), 0; };
  void* outer =
      MRIStepCreate(Model::rhs, nullptr, fast.time(), fast.y(), inner, fast.context().get());
  MRIStepSetUserData(outer, &slow);
  MRIStepSetFixedStep(outer, 1.0 / 64);
  double t = 0;
  const int flag = MRIStepEvolve(outer, end, fast.y(), &t, ARK_NORMAL);
  MRIStepFree(&outer);
  MRIStepInnerStepper_Free(&inner);
  check_flag(flag, "MRIStepEvolve");
}

}  // namespace arkpairs
