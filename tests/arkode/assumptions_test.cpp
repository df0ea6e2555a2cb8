// What arkpairs assumes of ARKODE, checked on integrators that it knows nothing of.
#include "arkode/relay/fsal.hpp"
#include "arkode/run.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(assumptions)

BOOST_AUTO_TEST_CASE(each_interpolation_asks_for_one_slope_in_the_output_vector) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    static N_Vector last_y = nullptr;
    Run run(setup.set_by_hand(), 1e-6, {}, [](double t, N_Vector y, N_Vector ydot, void* model) {
      return Model::rhs(t, last_y = y, ydot, model);
    });
    run.advance(1, ARK_ONE_STEP);
    BOOST_TEST(last_y == run.y());  // So are the stages.
    double step = 0;
    MUST(run, GetLastStep, &step);
    std::vector<double> times;
    run.model.tamper = [&times](double t, N_Vector) { return times.push_back(t), 0; };
    const VectorHandle result = make_vector(kStart, run.context());
    for (int repeat = 0; repeat < 2; ++repeat) MUST(run, GetDky, step / 2, 0, result.get());
    BOOST_TEST(times == std::vector<double>(2, run.time() - step / 3));
    BOOST_TEST(last_y == result.get());
  });
}

BOOST_AUTO_TEST_CASE(the_quintic_asks_for_two_slopes_in_four_calls) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    Run run(setup.set_by_hand());
    run.advance(1, ARK_ONE_STEP);
    const double h = run.time();
    std::vector<double> times;
    run.model.tamper = [&times](double t, N_Vector) { return times.push_back(t), 0; };
    run.query(h / 2);
    BOOST_TEST(times == State({h - h / 3, h - h / 3, h - h / 3, h - h * 2 / 3}));
  });
}

BOOST_AUTO_TEST_CASE(calls_per_step_with_and_without_fsal) {
  for_each_stepper("", [](const Setup& setup) {
    std::vector<State> ends;
    for (const bool hidden : {false, true}) {
      Run run(setup.set_by_hand());
      const ButcherTable table(ARKPairsLoadTable("STEPANOV_AP"));
      run.set_table(table.get());
      if (hidden && kEndSlopeIsLazy) hide_fsal(run.table());  // In ARKODE's own copy.
      if (hidden && !kEndSlopeIsLazy)
        MUST(run, SetPostprocessStepFn, [](double, N_Vector, void*) { return 0; });
      MUST(run, SetFixedStep, 0.125);
      run.advance(9, ARK_ONE_STEP);
      const long before = run.model.calls;
      run.advance(9, ARK_ONE_STEP);
      BOOST_TEST(run.model.calls - before ==
                 6 + (repeats_first_stage(setup.stepper) ? 1 : 0) + (hidden ? 1 : 0));
      ends.push_back(run.state());
    }
    BOOST_TEST(max_gap(ends[0], ends[1]) < 1e-15);
  });
}

BOOST_AUTO_TEST_CASE(an_fsal_table_keeps_a_stale_slope_after_a_step_callback) {
  if (ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)) return;
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    Run run(setup.set_by_hand());
    MUST(run, SetFixedStep, 0.125);
    MUST(run, SetPostprocessStepFn,
         [](double, N_Vector y, void*) { return N_VScale(0.5, y, y), 0; });
    run.evolve(9, ARK_ONE_STEP);
    run.anchor(run.time(), run.state());
    MUST(run, SetPostprocessStepFn, nullptr);
    run.advance(9, ARK_ONE_STEP);
    BOOST_TEST((run.error > 1e-4) == kEndSlopeIsLazy);
  });
}

BOOST_AUTO_TEST_CASE(arkstep_drops_its_table_on_an_unknown_name) {
  const Run run({Stepper::kArk, "STEPANOV_AP", false, true});
  BOOST_TEST(ARKPAIRS_REAL(ARKStepSetTableName)(run.memory(), "ARKODE_DIRK_NONE", "ARKODE_TYPO") <
             0);
  BOOST_TEST(run.table() == nullptr);
}

BOOST_AUTO_TEST_CASE(the_list_of_built_in_names_is_complete_and_in_order) {
  const std::vector<std::string> names = arkode_table_names();
  BOOST_TEST(names.size() == ARKODE_MAX_ERK_NUM + 1U);
  for (std::size_t id = 0; id < names.size(); ++id) {
    const ButcherTable by_name(ARKodeButcherTable_LoadERKByName(names[id].c_str()));
    const ButcherTable by_number(ARKodeButcherTable_LoadERK(static_cast<ARKODE_ERKTableID>(id)));
    BOOST_TEST(State(by_name->b, by_name->b + by_name->stages) ==
               State(by_number->b, by_number->b + by_number->stages));
  }
}

BOOST_AUTO_TEST_SUITE_END()
