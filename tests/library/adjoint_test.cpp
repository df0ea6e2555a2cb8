#include "library/run.hpp"

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 3)
#include <nvector/nvector_manyvector.h>
#include <sunadjointcheckpointscheme/sunadjointcheckpointscheme_fixed.h>
#include <sunmemory/sunmemory_system.h>

using namespace arkpairs;

namespace {

/// y' = -y^2, so that y(1) = y0 / (1 + y0).
int square_decay(double /*t*/, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  return NV_Ith_S(ydot, 0) = -NV_Ith_S(y, 0) * NV_Ith_S(y, 0), 0;
}

int square_decay_adjoint(double /*t*/, N_Vector y, N_Vector sensitivity, N_Vector result,
                         void* /*user_data*/) {
  N_VScale(-2 * NV_Ith_S(y, 0), sensitivity, result);
  return 0;
}

/// The derivative of y(1) by y0 at y0 = 1, before and after the adjoint stepper's ReInit.
State gradients(Solver& solver) {
  SUNContext context = solver.context().get();
  const VectorHandle gradient = make_vector({1}, solver.context());
  N_Vector part = gradient.get();
  const VectorHandle sensitivity(N_VNew_ManyVector(1, &part, context), N_VDestroy);
  SUNMemoryHelper helper = SUNMemoryHelper_Sys(context);
  SUNAdjointCheckpointScheme scheme = nullptr;
  SUNAdjointCheckpointScheme_Create_Fixed(SUNDATAIOMODE_INMEM, helper, 1, 100, SUNTRUE, context,
                                          &scheme);
  ARKodeSetAdjointCheckpointScheme(solver.memory(), scheme);
  ARKodeSetFixedStep(solver.memory(), 1.0 / 64);

  SUNAdjointStepper adjoint = nullptr;
  State results;
  for (int pass = 0; pass < 2; ++pass) {
    N_VConst(1, solver.y());
    N_VConst(1, part);
    if (adjoint != nullptr) SUNAdjointStepper_ReInit(adjoint, 0, solver.y(), 1, sensitivity.get());
    solver.evolve(1);
    if (adjoint == nullptr) {
      check_flag(solver.stepper() == Stepper::kArk
                     ? ARKStepCreateAdjointStepper(solver.memory(), square_decay_adjoint, nullptr,
                                                   1, sensitivity.get(), context, &adjoint)
                     : ERKStepCreateAdjointStepper(solver.memory(), square_decay_adjoint, 1,
                                                   sensitivity.get(), context, &adjoint),
                 "CreateAdjointStepper");
    }
    double t = 0;
    check_flag(SUNAdjointStepper_Evolve(adjoint, 0, sensitivity.get(), &t), "the adjoint solve");
    results.push_back(NV_Ith_S(part, 0));
  }
  SUNAdjointStepper_Destroy(&adjoint);
  SUNAdjointCheckpointScheme_Destroy(&scheme);
  SUNMemoryHelper_Destroy(helper);
  return results;
}

}  // namespace

BOOST_AUTO_TEST_CASE(adjoint_gradients_are_right_with_any_pair_or_none) {
  const auto check = [](const Setup& setup) {
    Solver solver(setup.stepper, square_decay, nullptr, 0, {1});
    solver.select(setup.pair);
    // It must not reach the adjoint integrator, which needs the forward one's table.
    const ScopedVariable table("ARKPAIRS_TABLE", "ARKODE_HEUN_EULER_2_1_2");
    BOOST_TEST(max_gap(gradients(solver), {0.25, 0.25}) < 1e-7);
  };
  for_each_setup(check);
  for_each_stepper("ARKODE_CASH_KARP_6_4_5", check);
}
#endif
