// The functions that SUNDIALS 7.7 calls before and after a step, and before the right-hand side.
#include "library/run.hpp"

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)

using namespace arkpairs;

namespace {

int shrink(N_Vector y) { return NV_Ith_S(y, 0) *= 0.9, 0; }

/// Notes each call as 'p', and that of the right-hand side as 'f'.
struct PreparedRun : Run {
  explicit PreparedRun(const Setup& given) : Run(given, 1e-7) {
    current = this;
    model.tamper = [this](double, N_Vector) { return calls += 'f', 0; };
    ARKodeSetPreRhsFn(memory(), [](double, N_Vector, void*) {
      current->calls += 'p';
      return current->model.calls == current->failing_call ? 1 : 0;
    });
  }
  static inline PreparedRun* current = nullptr;
  std::string calls;
  long failing_call = -1;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(step_hooks)

BOOST_AUTO_TEST_CASE(one_that_changes_the_state_leaves_no_stale_slope) {
  for_each_setup([](const Setup& setup) {
    for (const int hooks : {0, 1, 2, 3, 4, 5, 6, 7}) BOOST_TEST_CONTEXT("hooks " << hooks) {
        const bool before = (hooks & 1) != 0;
        Run run(setup);
        MUST(run, SetFixedStep, 0.03125);
        if (before) {
          ARKodeSetPreStepFn(run.memory(),
                             [](double, N_Vector y, long, int, void*) { return shrink(y); });
        } else {
          ARKodeSetPostStepFn(run.memory(),
                              [](double, N_Vector y, long, void*) { return shrink(y); });
        }
        const bool old_callback = (hooks & 2) != 0;
        if (old_callback)
          MUST(run, SetPostprocessStepFn, [](double, N_Vector y, void*) { return shrink(y); });
        if ((hooks & 4) != 0)
          MUST(run, RootInit, 1, [](double, N_Vector, double* g, void*) { return *g = 1, 0; });
        for (int step = 0; step < 8; ++step) {
          run.anchor(run.time(), {run.state()[0] * (before ? 0.9 : 1), run.state()[1]});
          run.evolve(9, ARK_ONE_STEP);
          const double factor = (before ? 1 : 0.9) * (old_callback ? 0.9 : 1);
          run.note_error(run.time(), {run.state()[0] / factor, run.state()[1]});
        }
        BOOST_TEST(run.error < 1e-10);
        BOOST_TEST(run.model.calls == 8 * setup.stages());
      }
  });
}

BOOST_AUTO_TEST_CASE(idle_ones_cost_no_call) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    Run run(setup);
    Run plain(setup);
    ARKodeSetPreStepFn(run.memory(), [](double, N_Vector, long, int, void*) { return 0; });
    ARKodeSetPostStepFn(run.memory(), [](double, N_Vector, long, void*) { return 0; });
    for (Run* one : {&run, &plain}) one->advance_with_outputs(3);
    BOOST_TEST(run.state() == plain.state());
    BOOST_TEST(run.model.calls == plain.model.calls);
  });
}

BOOST_AUTO_TEST_CASE(the_old_callback_fails_with_its_own_flag_after_a_fresh_slope) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    Run run(setup);
    MUST(run, SetFixedStep, 0.125);
    ARKodeSetPostStepFn(run.memory(), [](double, N_Vector y, long, void*) { return shrink(y); });
    MUST(run, SetPostprocessStepFn, [](double t, N_Vector, void*) { return t > 0.2 ? 1 : 0; });
    BOOST_TEST(run.try_evolve(1) == ARK_POSTPROCESS_STEP_FAIL);
  });
}

BOOST_AUTO_TEST_CASE(the_pre_rhs_function_runs_once_before_each_call_that_is_not_saved) {
  for_each_setup([](const Setup& setup) {
    PreparedRun run(setup);
    Run plain(setup, 1e-7);
    for (Run* one : std::initializer_list<Run*>{&run, &plain}) {
      MUST(*one, RootInit, 1,
           [](double t, N_Vector, double* g, void*) { return *g = t - 1.01, 0; });
      one->advance_with_outputs(3);
      one->query(one->within_last_step(0.5));
    }
    std::string expected;
    for (long call = 0; call < plain.model.calls; ++call) expected += "pf";
    BOOST_TEST(run.calls == expected);
  });
}

BOOST_AUTO_TEST_CASE(it_fails_with_the_flag_that_it_has_by_hand) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    for (long call = 0; call < 16; ++call) {
      const auto flag_with = [call](const Setup& which) {
        PreparedRun run(which);
        run.failing_call = call;
        run.reset(0, kStart);
        MUST(run, SetFixedStep, 0.125);
        return run.try_evolve(1);
      };
      BOOST_TEST(flag_with(setup) == flag_with(setup.set_by_hand()));
      if (call > 0) BOOST_TEST(flag_with(setup) == ARK_PRERHSFN_FAIL);
    }
  });
}

// With the program's own table, such a function may well set something up for the whole step.
BOOST_AUTO_TEST_CASE(a_function_that_asks_for_its_stage_gets_the_first_in_every_step) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool by_hand : {false, true}) {
      Run run(by_hand ? setup.set_by_hand() : setup);
      int first_stages = 0;
      run.model.tamper = [&](double, N_Vector) {
        int stage = 0;
        int stages = 0;
        ARKodeGetStageIndex(run.memory(), &stage, &stages);
        return first_stages += stage == 0 ? 1 : 0, 0;
      };
      MUST(run, RootInit, 1, [](double, N_Vector, double* g, void*) { return *g = 1, 0; });
      MUST(run, SetFixedStep, 0.125);
      run.stop_at(1);
      BOOST_TEST(first_stages == (by_hand ? 1 : 8));
    }
  });
}

BOOST_AUTO_TEST_CASE(init_allocates_for_the_pair_and_for_no_larger_one) {
  for_each_stepper("STEPANOV_AP", [](const Setup& setup) {
    Run run(setup);
    Run plain(setup);
    BOOST_TEST(ARKodeInit(run.memory()) == 0);
    BOOST_TEST(run.try_select("TUNED6") == ARK_ILL_INPUT);
    BOOST_TEST(ARKodeGetDky(run.memory(), 0, 0, plain.y()) == kQueryTooEarlyFlag);
    for (Run* one : {&run, &plain}) one->advance_with_outputs(3);
    BOOST_TEST(run.state() == plain.state());
    BOOST_TEST(run.model.calls == plain.model.calls);
  });
}

BOOST_AUTO_TEST_SUITE_END()

#endif
