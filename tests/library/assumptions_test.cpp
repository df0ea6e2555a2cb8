// What arkpairs assumes of ARKODE, checked on integrators that it knows nothing of.
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cfenv>

#include "library/fixtures.hpp"
#include "library/relay/fsal.hpp"
#include "library/run.hpp"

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
    const auto [first, second] = interior_slope_times(h, h);
    BOOST_TEST(times == State({first, first, first, second}));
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

BOOST_AUTO_TEST_CASE(a_step_that_ends_near_a_stop_time_is_moved_by_less_than_the_slack) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    for (const double share : {0.4, 1.0}) {
      Run run(setup.set_by_hand());
      MUST(run, SetFixedStep, 0.5);
      MUST(run, SetStopTime, 0.5 + share * time_slack(0.5, 0.5));
      BOOST_TEST((run.evolve(9, ARK_ONE_STEP) == ARK_TSTOP_RETURN) == (share < 1));
    }
  });
}

BOOST_AUTO_TEST_CASE(old_versions_add_the_forcing_to_the_stage_vectors) {
  Run run({Stepper::kArk, "STEPANOV_AP", false, true});
  MUST(run, SetFixedStep, 1.0 / 256);
  N_Vector previous = nullptr;
  State returned;
  long stages = 0;
  long altered = 0;
  // The second stage of the first step is written, and still to be used, when the third is called.
  run.model.tamper = [&](double t, N_Vector ydot) {
    if (t > 0 && stages < 2) {
      if (previous != nullptr && values_of(previous) != returned) ++altered;
      previous = ydot;
      returned = values_of(ydot);
      ++stages;
    }
    return 0;
  };
  evolve_inside_mristep(run, 1.0 / 64);
  BOOST_TEST(stages == 2);
  BOOST_TEST((altered > 0) == kForcingAltersStages);
}

BOOST_AUTO_TEST_CASE(a_query_before_the_first_evolve_fails) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    const Run run(setup.set_by_hand());
    BOOST_TEST(CALL(run, GetDky, 1, 0, run.y()) == kQueryTooEarlyFlag);
  });
}

BOOST_AUTO_TEST_CASE(the_step_callback_runs_before_or_after_the_last_stage) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    static long calls_before_callback = 0;
    Run run(setup.set_by_hand());
    MUST(run, SetFixedStep, 0.125);
    run.evolve(9, ARK_ONE_STEP);
    MUST(run, SetPostprocessStepFn, [](double, N_Vector, void* model) {
      calls_before_callback = static_cast<Model*>(model)->calls;
      return 0;
    });
    run.model.calls = repeats_first_stage(setup.stepper) ? 0 : 1;
    run.evolve(9, ARK_ONE_STEP);
    BOOST_TEST(calls_before_callback == (kStepCallbackPrecedesLastStage ? 6 : 7));
  });
}

BOOST_AUTO_TEST_CASE(an_output_in_the_step_to_a_stop_time_is_returned) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    Run run(setup.set_by_hand());
    MUST(run, SetFixedStep, 0.5);
    MUST(run, SetStopTime, 0.5);
    run.evolve(0.25);
    run.evolve(0.375);
    BOOST_TEST((run.time() != 0.375) == kOutputMayPassToStopTime);
  });
}

BOOST_AUTO_TEST_CASE(old_gustafsson_controllers_divide_by_zero_after_set_init_step) {
  for (int method = ARK_ADAPT_PID; method <= ARK_ADAPT_IMEX_GUS; ++method) {
    Run run({Stepper::kErk, "STEPANOV_AP", false, true}, 1e-4);
    BOOST_TEST(ERKStepSetAdaptivityMethod(run.memory(), method, 1, 0, nullptr) == 0);
    MUST(run, SetInitStep, 0.125);
    run.evolve(2);
    run.reset(2, kStart);
    MUST(run, SetInitStep, 0.125);
    std::feclearexcept(FE_DIVBYZERO);
    run.evolve(9, ARK_ONE_STEP);
    BOOST_TEST((std::fetestexcept(FE_DIVBYZERO) != 0) == divides_by_earlier_step(method),
               "method " << method);
  }
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 5)
BOOST_AUTO_TEST_CASE(the_options_that_we_look_for_have_these_names) {
  const auto run_with = [](Run& run, std::string option, std::string value) {
    std::string program = "program";
    std::array<char*, 3> arguments{program.data(), option.data(), value.data()};
    BOOST_TEST(ARKodeSetOptions(run.memory(), nullptr, nullptr, 3, arguments.data()) == 0);
    return run.try_evolve(9, ARK_ONE_STEP);
  };
  const Setup setup{Stepper::kErk, "STEPANOV_AP", false, true};
  for (const char* option : {"arkode.init_step", "arkode.fixed_step"}) {
    Run run(setup, 1e-3);
    run_with(run, option, "0.03125");
    BOOST_TEST((is_first_step_option(option) && run.time() == 0.03125));
  }
  Run run(setup);
  MUST(run, SetInitStep, 5);
  const char* limit = "arkode.max_err_test_fails";
  BOOST_TEST(run_with(run, limit, "1") == ARK_ERR_FAILURE);
  BOOST_TEST((is_failure_limit_option(limit) && run.attempts() == 1));
}
#endif

BOOST_AUTO_TEST_CASE(fixed_steps_have_an_estimate_only_if_errors_are_accumulated) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    Run run(setup.set_by_hand());
    const VectorHandle scratch = make_vector(kStart, run.context());
    MUST(run, SetFixedStep, 0.125);
    run.evolve(9, ARK_ONE_STEP);
    BOOST_TEST(!estimates_error_of_fixed_steps(run.memory(), scratch.get()));
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
    BOOST_TEST(ARKodeSetAccumulatedErrorType(run.memory(), ARK_ACCUMERROR_SUM) == 0);
    BOOST_TEST(estimates_error_of_fixed_steps(run.memory(), scratch.get()));
#endif
  });
}

BOOST_AUTO_TEST_CASE(no_default_table_has_more_stages_than_we_allow_for) {
  for (const bool implicit_part : {false, true}) {
    for (int order = 0; order <= (implicit_part ? 5 : 8); ++order) {
      // There is no ImEx method of order 1, and ARKStep 7.1 fails to load the explicit one.
      const bool is_7_1 = SUNDIALS_VERSION_MAJOR == 7 && SUNDIALS_VERSION_MINOR == 1;
      if (order == 1 && (implicit_part || is_7_1)) continue;
      const Context context;
      const VectorHandle y = make_vector(kStart, context);
      Model model;
      void* mem = ARKPAIRS_REAL(ARKStepCreate)(Model::rhs, implicit_part ? Model::rhs : nullptr, 0,
                                               y.get(), context.get());
      ARKStepSetUserData(mem, &model);
      ARKStepSetOrder(mem, order);
      ARKStepSetFixedStep(mem, 0.01);  // A table of order 1 may have no estimate.
      double t = 0;
      SUNNonlinearSolver solver = SUNNonlinSol_FixedPoint(y.get(), 0, context.get());
      if (implicit_part) ARKStepSetNonlinearSolver(mem, solver);
      BOOST_TEST(ARKStepEvolve(mem, 1, y.get(), &t, ARK_ONE_STEP) == 0);
      ARKodeButcherTable implicit_table = nullptr;
      ARKodeButcherTable table = nullptr;
      ARKStepGetCurrentButcherTables(mem, &implicit_table, &table);
      BOOST_TEST_REQUIRE(table != nullptr);
      BOOST_TEST(table->stages <= most_default_stages(order, implicit_part),
                 "order " << order << " has " << table->stages);
      if (order == 0) BOOST_TEST(table->q == kDefaultOrder);
      ARKStepFree(&mem);
      SUNNonlinSolFree(solver);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
