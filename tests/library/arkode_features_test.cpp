// Mass matrices, relaxation and MRIStep.
#include "library/fixtures.hpp"
#include "library/run.hpp"

using namespace arkpairs;

namespace {

void check_mass_matrix(const Setup& setup, bool time_dependent) {
  if (setup.stepper != Stepper::kArk) return;
  MassMatrix mass(time_dependent);
  Run run(setup);
  double latest = 0;
  run.model.tamper = [&](double t, N_Vector ydot) {
    return latest = std::max(latest, t), mass.multiply(t, ydot), 0;
  };
  auto set_solver = ARKPAIRS_CURRENT_NAME(ARKStep, SetMassLinearSolver);
  if (setup.old_names) set_solver = ARKStepSetMassLinearSolver;
  mass.attach(run.memory(), set_solver);
  constexpr int kOutputs = 500;
  const double bound = time_dependent ? 1e-5 : 1e-6;  // ARKODE's own quintic has only order 4.
  run.advance_with_outputs(4, kOutputs);
  BOOST_TEST(run.error < bound);
  const long per_output = !time_dependent ? 0 : run.table()->q == 5 ? 1 : 4;
  BOOST_TEST(run.model.calls <= (setup.stages() - 1) * run.attempts() + per_output * kOutputs + 8);
  run.reset(4, kStart);
  run.stop_at(5);
  BOOST_TEST(run.error < bound);
  BOOST_TEST(latest <= 5);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(arkode_features)

BOOST_AUTO_TEST_CASE(a_fixed_mass_matrix) {
  for_each_setup([](const Setup& setup) { check_mass_matrix(setup, false); });
}

BOOST_AUTO_TEST_CASE(a_time_dependent_mass_matrix) {
  for_each_setup([](const Setup& setup) { check_mass_matrix(setup, true); });
}

BOOST_AUTO_TEST_CASE(as_mristeps_inner_stepper) {
  for_each_setup([](const Setup& setup) {
    if (setup.stepper != Stepper::kArk) return;
    Run run(setup);
    Run by_hand(setup.set_by_hand());
    for (Run* fast : {&run, &by_hand}) {
      fast->model.tamper = [](double, N_Vector ydot) { return N_VScale(0.75, ydot, ydot), 0; };
      MUST(*fast, SetFixedStep, 1.0 / 512);
      evolve_inside_mristep(*fast, 1);
    }
    BOOST_TEST(max_gap(run.state(), run.exact(1)) < 1e-6);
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
      set_relaxation(run);
      for (int output = 1; output <= 30; ++output)
        check_flag(run.try_evolve(0.11 * output), "Evolve");
      return run.state();
    };
    const ButcherTable table(ARKPairsLoadTable(setup.pair.c_str()));
    if (*std::min_element(table->b, table->b + table->stages) < 0) {
      // ARKODE relaxes no method with a negative weight.
      BOOST_TEST(mentions(error_from([&] { orbit(setup); }), "flag -22"));
      BOOST_TEST(mentions(last_error_text(), setup.pair + " has a negative weight"));
      BOOST_TEST(mentions(last_error_text(), "ARKPAIRS_CASH_KARP"));
      return;
    }
    const State end = orbit(setup);
    BOOST_TEST(max_gap(end, {std::cos(3.3), std::sin(3.3)}) < 1e-3);
    BOOST_TEST(max_gap(end, orbit(setup.set_by_hand())) < 1e-12);
  });
}
#endif

BOOST_AUTO_TEST_SUITE_END()
