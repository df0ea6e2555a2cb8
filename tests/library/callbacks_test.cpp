#include "library/run.hpp"

using namespace arkpairs;

namespace {

int damp(double /*t*/, N_Vector y, void* /*user_data*/) { return NV_Ith_S(y, 0) *= 0.9, 0; }

/// Steps once, and compares with the exact step followed by `factor` on the first component.
void check_damped_step(Run& run, double factor) {
  run.anchor(run.time(), run.state());
  check_flag(run.try_evolve(99, ARK_ONE_STEP), "Evolve");
  run.note_error(run.time(), {run.state()[0] / factor, run.state()[1]});
}

/// Restores the invariant 1/v - u = 1, which the exact solution keeps.
int project(double /*t*/, N_Vector y, void* /*user_data*/) {
  return NV_Ith_S(y, 1) = 1 / (1 + NV_Ith_S(y, 0)), 0;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(callbacks)

BOOST_AUTO_TEST_CASE(a_step_callback_that_changes_y_leaves_no_stale_slope) {
  for_each_setup([](const Setup& setup) {
    for (const bool before_selection : {false, true}) {
      Run run({setup.stepper, before_selection ? "" : setup.pair, setup.old_names});
      MUST(run, SetPostprocessStepFn, damp);
      if (before_selection) run.select(setup.pair);
      MUST(run, SetFixedStep, 0.03125);
      for (int step = 0; step < 10; ++step) check_damped_step(run, 0.9);
      BOOST_TEST(run.error < 1e-10);
      BOOST_TEST(run.model.calls <= 10 * (setup.calls_per_single_step() + 1) + 1);
    }
  });
}

BOOST_AUTO_TEST_CASE(a_step_callback_can_come_and_go) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    MUST(run, SetFixedStep, 0.03125);
    for (const bool damped : {false, true, true, false, false, true, false, false}) {
      MUST(run, SetPostprocessStepFn, damped ? damp : nullptr);
      check_damped_step(run, damped ? 0.9 : 1);
    }
    const long before = run.model.calls;
    check_damped_step(run, 1);
    BOOST_TEST(run.model.calls - before == setup.calls_per_single_step());
    BOOST_TEST(run.error < 1e-10);
  });
}

BOOST_AUTO_TEST_CASE(projections_keep_the_free_dense_output) {
  for (const int which : {1, 2, 3}) {
    for_each_setup([which](const Setup& setup) {
      Run run(setup);
      if ((which & 1) != 0) MUST(run, SetPostprocessStepFn, project);
      if ((which & 2) != 0) MUST(run, SetPostprocessStageFn, project);
      run.advance_with_outputs(3, 500);
      BOOST_TEST(run.error < 1e-5);
      const int extra = (which & 1) + (which >= 2 && repeats_first_stage(setup.stepper) ? 1 : 0);
      BOOST_TEST(run.model.calls <= (setup.stages() - 1 + extra) * run.attempts() + 8);
    });
  }
}

BOOST_AUTO_TEST_CASE(a_stage_callback_that_changes_y_acts_as_with_the_table_by_hand) {
  for_each_setup([](const Setup& setup) {
    const auto end_state = [](const Setup& which) {
      Run run(which);
      MUST(run, SetFixedStep, 0.03125);
      for (int step = 0; step < 12; ++step) {
        if (step % 4 == 0) MUST(run, SetPostprocessStageFn, step == 4 ? nullptr : damp);
        run.try_evolve(99, ARK_ONE_STEP);
      }
      return run.state();
    };
    BOOST_TEST(max_gap(end_state(setup), end_state(setup.set_by_hand())) < 1e-12);
  });
}

BOOST_AUTO_TEST_CASE(a_step_callback_that_replaces_a_nan_has_changed_y) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    MUST(run, SetFixedStep, 0.03125);
    MUST(run, SetPostprocessStepFn, [](double, N_Vector y, void*) {
      return NV_Ith_S(y, 1) = std::isnan(NV_Ith_S(y, 1)) ? 0.5 : NV_Ith_S(y, 1), 0;
    });
    run.model.tamper = [](double t, N_Vector ydot) {
      return NV_Ith_S(ydot, 1) += t < 0.03 ? NAN : 0, 0;
    };
    run.evolve(9, ARK_ONE_STEP);
    check_damped_step(run, 1);
    BOOST_TEST(run.error < 1e-10);
  });
}

BOOST_AUTO_TEST_CASE(a_function_that_a_step_callback_changes_acts_as_by_hand) {
  check_scenario(
      [](Run& run) {
        MUST(run, SetFixedStep, 0.03125);
        MUST(run, SetPostprocessStepFn,
             [](double, N_Vector, void* model) { return static_cast<Model*>(model)->p = 2, 0; });
        run.evolve(9, ARK_ONE_STEP);
        check_damped_step(run, 1);
      },
      kEndSlopeIsLazy ? 0.1 : 1e-9);
}

BOOST_AUTO_TEST_CASE(the_application_keeps_its_user_data) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    static void* seen = nullptr;
    MUST(run, SetPostprocessStepFn, [](double, N_Vector, void* data) { return seen = data, 0; });
    run.advance(0.1);
    void* stored = nullptr;
    MUST(run, GetUserData, &stored);
    BOOST_TEST(stored == &run.model);
    BOOST_TEST(seen == &run.model);
  });
}

BOOST_AUTO_TEST_CASE(a_query_from_inside_a_step_is_not_taken_for_a_stage) {
  check_scenario([](Run& run) {
    static Run* current = nullptr;
    current = &run;
    run.advance(0.2);
    MUST(run, SetPostprocessStageFn,
         [](double t, N_Vector, void*) { return current->query(t), 0; });
    run.advance_with_outputs(1);
  });
}

BOOST_AUTO_TEST_CASE(a_function_that_is_mended_after_an_exception_is_evaluated_anew) {
  if (kEndSlopeIsLazy) return;  // Only before does ARKStep evaluate the first stage again.
  const auto end_state = [](const Setup& setup) {
    Run run(setup);
    MUST(run, SetFixedStep, 0.125);
    run.model.tamper = [](double t, N_Vector) { return t > 0.3 ? throw Error("too late") : 0; };
    BOOST_CHECK_THROW(run.try_evolve(1), Error);
    run.model.tamper = nullptr;
    run.model.p = 2;
    run.evolve(1);
    return run.state();
  };
  const Setup setup{Stepper::kArk, "STEPANOV_AP"};
  BOOST_TEST(max_gap(end_state(setup), end_state(setup.set_by_hand())) < 1e-12);
}

BOOST_AUTO_TEST_SUITE_END()
