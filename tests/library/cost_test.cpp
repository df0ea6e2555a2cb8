// A pair costs no more calls per step than a built-in table of its size.
#include "library/run.hpp"

using namespace arkpairs;

namespace {

int idle(double /*t*/, N_Vector /*y*/, void* /*user_data*/) { return 0; }

void set_idle_callbacks(Run& run) {
  MUST(run, SetPostprocessStageFn, idle);
  MUST(run, SetPostprocessStepFn, idle);
}

/// As AMReX does.
long calls_for_restarted_steps(Run& run, bool with_callbacks) {
  if (with_callbacks) set_idle_callbacks(run);
  for (int step = 0; step < 10; ++step) {
    run.reset(run.time(), run.state());
    MUST(run, SetFixedStep, 0.03125);
    run.advance(9, ARK_ONE_STEP);
  }
  return run.model.calls;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cost)

BOOST_AUTO_TEST_CASE(a_fixed_step_after_a_reset_leaves_out_the_last_stage) {
  for_each_setup([](const Setup& setup) {
    for (const bool with_callbacks : {false, true}) {
      Run run(setup);
      Run by_hand(setup.set_by_hand());
      const long calls = calls_for_restarted_steps(run, with_callbacks);
      BOOST_TEST(calls <= calls_for_restarted_steps(by_hand, with_callbacks));
      BOOST_TEST(max_gap(run.state(), by_hand.state()) < 1e-14);
      if (kEndSlopeIsLazy) BOOST_TEST(calls == 10 * (setup.stages() - 1));
    }
  });
  for_each_stepper("ARKODE_CASH_KARP_6_4_5", [](const Setup& setup) {
    Run built_in(setup);
    if (kEndSlopeIsLazy) BOOST_TEST(calls_for_restarted_steps(built_in, true) == 60);
  });
}

BOOST_AUTO_TEST_CASE(a_last_stage_that_was_left_out_is_made_up_for_any_table) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    Run run(setup);
    calls_for_restarted_steps(run, false);
    run.select("ARKODE_DORMAND_PRINCE_7_4_5");
    run.advance_with_outputs(1);
    BOOST_TEST(run.error < 1e-8);
    BOOST_TEST(run.table()->A[6][0] == run.table()->b[0]);
  });
}

BOOST_AUTO_TEST_CASE(an_output_after_a_stop_time_does_not_see_a_jump_there) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    run.model.tamper = [](double t, N_Vector ydot) {
      return N_VScale(t < 0.03 ? 1 : 9, ydot, ydot), 0;
    };
    run.reset(0, kStart);
    MUST(run, SetFixedStep, 0.03125);
    run.stop_at(0.03);
    BOOST_TEST(max_gap(run.query(0.02), run.exact(0.02)) < 1e-8);
  });
}

BOOST_AUTO_TEST_CASE(idle_callbacks_cost_no_more_than_with_a_built_in_table) {
  for_each_stepper("DORMAND_PRINCE", [](const Setup& setup) {
    Run run(setup);
    Run built_in({setup.stepper, "ARKODE_DORMAND_PRINCE_7_4_5", setup.old_names});
    for (Run* each : {&run, &built_in}) {
      set_idle_callbacks(*each);
      MUST(*each, SetFixedStep, 0.03125);
      each->stop_at(2);
    }
    BOOST_TEST(run.model.calls <= built_in.model.calls);
    if (kEndSlopeIsLazy) BOOST_TEST(run.model.calls <= 6 * run.attempts() + 1);
  });
}

BOOST_AUTO_TEST_SUITE_END()
