// Mass matrices, relaxation and MRIStep.
#include <arkode/arkode_mristep.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include "arkode/run.hpp"

using namespace arkpairs;

namespace {

template <bool TimeDependent>
int mass(double t, SUNMatrix matrix, void* /*user_data*/, N_Vector /*a*/, N_Vector /*b*/,
         N_Vector /*c*/) {
  SM_ELEMENT_D(matrix, 0, 0) = TimeDependent ? 2 + std::sin(t) : 2;
  SM_ELEMENT_D(matrix, 0, 1) = 0.5;
  SM_ELEMENT_D(matrix, 1, 0) = 0;
  SM_ELEMENT_D(matrix, 1, 1) = 3;
  return 0;
}

template <bool TimeDependent>
int times_mass(double t, N_Vector y, N_Vector ydot, void* model) {
  Model::rhs(t, y, ydot, model);
  double* f = NV_DATA_S(ydot);
  f[0] = (TimeDependent ? 2 + std::sin(t) : 2) * f[0] + 0.5 * f[1];
  f[1] *= 3;
  return 0;
}

template <bool TimeDependent>
void check_mass_matrix(const Setup& setup) {
  if (setup.stepper != Stepper::kArk) return;
  const Context context;
  const std::shared_ptr<void> owned_matrix(SUNDenseMatrix(2, 2, context.get()), SUNMatDestroy);
  auto* matrix = static_cast<SUNMatrix>(owned_matrix.get());
  SUNLinearSolver solver =
      SUNLinSol_Dense(make_vector(kStart, context).get(), matrix, context.get());
  const std::shared_ptr<void> owned_solver(solver, SUNLinSolFree);
  Run run(setup, 1e-9, {}, times_mass<TimeDependent>);
  const auto attach = setup.old_names ? ARKStepSetMassLinearSolver
                                      : ARKPAIRS_CURRENT_NAME(ARKStep, SetMassLinearSolver);
  BOOST_TEST(attach(run.memory(), solver, matrix, TimeDependent) == 0);
  BOOST_TEST(ARKStepSetMassFn(run.memory(), mass<TimeDependent>) == 0);
  run.advance_with_outputs(4, 500);
  BOOST_TEST(run.error < 1e-6);
  const int extra = TimeDependent && !kEndSlopeIsLazy ? 1 : 0;
  BOOST_TEST(run.model.calls <= (setup.stages() - 1 + extra) * run.attempts() + 8);
  run.reset(4, kStart);
  run.advance_with_outputs(5);
  BOOST_TEST(run.error < 1e-6);
}

template <int Tenths>
int share_of_model(double t, N_Vector y, N_Vector ydot, void* model) {
  Model::rhs(t, y, ydot, model);
  N_VScale(Tenths / 10.0, ydot, ydot);
  return 0;
}

void run_inside_mristep(Run& fast) {
  MRIStepInnerStepper inner = nullptr;
  BOOST_TEST(ARKStepCreateMRIStepInnerStepper(fast.memory(), &inner) == 0);
  Model slow;
  void* outer = MRIStepCreate(share_of_model<2>, nullptr, 0, fast.y(), inner, fast.context().get());
  MRIStepSetUserData(outer, &slow);
  MRIStepSetFixedStep(outer, 1.0 / 64);
  for (int output = 1; output <= 10; ++output) {
    double t = 0;
    BOOST_TEST(MRIStepEvolve(outer, 0.1 * output, fast.y(), &t, ARK_NORMAL) == 0);
    fast.note_error(t, fast.state());
  }
  MRIStepFree(&outer);
  MRIStepInnerStepper_Free(&inner);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(arkode_features)

BOOST_AUTO_TEST_CASE(a_fixed_mass_matrix) { for_each_setup(check_mass_matrix<false>); }

BOOST_AUTO_TEST_CASE(a_time_dependent_mass_matrix) { for_each_setup(check_mass_matrix<true>); }

BOOST_AUTO_TEST_CASE(as_mristeps_inner_stepper) {
  for_each_setup([](const Setup& setup) {
    if (setup.stepper != Stepper::kArk) return;
    Run run(setup, 1e-9, {}, share_of_model<8>);
    Run by_hand(setup.set_by_hand(), 1e-9, {}, share_of_model<8>);
    for (Run* fast : {&run, &by_hand}) {
      MUST(*fast, SetFixedStep, 1.0 / 512);
      run_inside_mristep(*fast);
    }
    BOOST_TEST(run.error < 1e-6);
    BOOST_TEST(max_gap(run.state(), by_hand.state()) < 1e-12);
    BOOST_TEST(run.model.calls <= by_hand.model.calls);
  });
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 6)
BOOST_AUTO_TEST_CASE(relaxation_stretches_the_step_and_gets_arkodes_interpolant) {
  for_each_setup([](const Setup& setup) {
    const auto orbit = [](const Setup& which) {
      Run run(which, 1e-9, {}, [](double, N_Vector y, N_Vector ydot, void*) {
        const double speed = N_VDotProd(y, y);
        return NV_Ith_S(ydot, 0) = -speed * NV_Ith_S(y, 1),
                              NV_Ith_S(ydot, 1) = speed * NV_Ith_S(y, 0), 0;
      });
      run.reset(0, {1, 0});
      MUST(run, SetFixedStep, 0.2);
      MUST(
          run, SetRelaxFn,
          [](N_Vector y, double* entropy, void*) { return *entropy = N_VDotProd(y, y), 0; },
          [](N_Vector y, N_Vector gradient, void*) { return N_VScale(2, y, gradient), 0; });
      for (int output = 1; output <= 30; ++output)
        check_flag(run.try_evolve(0.11 * output), "Evolve");
      return run.state();
    };
    const ButcherTable table(ARKPairsLoadTable(setup.pair.c_str()));
    if (*std::min_element(table->b, table->b + table->stages) < 0) {
      // ARKODE relaxes no method with a negative weight.
      BOOST_TEST(mentions(error_from([&] { orbit(setup); }), "flag -22"));
      return;
    }
    const State end = orbit(setup);
    BOOST_TEST(max_gap(end, {std::cos(3.3), std::sin(3.3)}) < 1e-3);
    BOOST_TEST(max_gap(end, orbit(setup.set_by_hand())) < 1e-12);
  });
}
#endif

BOOST_AUTO_TEST_SUITE_END()
