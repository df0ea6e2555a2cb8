#include "library/run.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(life_cycle)

BOOST_AUTO_TEST_CASE(reset_with_another_state_or_parameter_at_the_steps_end) {
  check_scenario([](Run& run) {
    MUST(run, SetFixedStep, 0.03125);  // No error test could hide a stale slope.
    run.advance(1);
    run.reset(1, {2, 0.25});
    run.advance_with_outputs(2);
    run.model.p = 1.5;
    run.reset(2, run.state());
    run.advance_with_outputs(3);
  });
}

BOOST_AUTO_TEST_CASE(reset_to_any_time_inside_the_last_step) {
  for (const double share : {0.0, 0.2, 1.0 / 3, 2.0 / 3, 0.9, 1.0}) {
    check_scenario([share](Run& run) {
      MUST(run, SetFixedStep, 0.046875);
      run.advance(0.5);
      run.reset(run.within_last_step(share), {1.5, 0.25});
      run.advance_with_outputs(1, 30);
    });
  }
}

BOOST_AUTO_TEST_CASE(reset_before_every_step) {
  check_scenario([](Run& run) {
    MUST(run, SetFixedStep, 0.03125);
    for (int step = 0; step < 30; ++step) {
      run.reset(run.time(), {run.state()[0] * 0.99, run.state()[1]});
      run.advance(9, ARK_ONE_STEP);
    }
  });
}

BOOST_AUTO_TEST_CASE(reinit_with_another_function) {
  check_scenario([](Run& run) {
    run.advance_with_outputs(1);
    run.model.p = 2;
    run.reinit(run.within_last_step(1), kStart,
               [](double t, N_Vector y, N_Vector ydot, void* model) {
                 const int flag = Model::rhs(t, y, ydot, model);
                 NV_Ith_S(ydot, 0) = 2 * NV_Ith_S(y, 0) * std::cos(t);
                 return flag;
               });
    run.model.tamper = [](double, N_Vector ydot) {
      return NV_Ith_S(ydot, 0) = NAN, 0;
    };  // Only the new one mends this.
    run.advance_with_outputs(3);
  });
}

BOOST_AUTO_TEST_CASE(resize_up_and_down) {
  check_scenario([](Run& run) {
    run.advance_with_outputs(1);
    run.resize(run.within_last_step(1), {1, 0.5, 2, 0.25, 0.5, 0.5});
    run.advance_with_outputs(2);
    run.resize(2, kStart);
    run.advance_with_outputs(3);
  });
}

BOOST_AUTO_TEST_CASE(a_query_before_any_step_is_an_error) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    BOOST_TEST(CALL(run, GetDky, 0.0, 0, run.y()) == kQueryTooEarlyFlag);
    BOOST_TEST(mentions(last_error_text(), "before the first Evolve"));
    run.advance_with_outputs(1);
    BOOST_TEST(run.error < 1e-6);
  });
}

BOOST_AUTO_TEST_CASE(a_query_straight_after_a_restart_leaves_no_stale_slope) {
  for_each_setup([](const Setup& setup) {
    for (const bool reinit : {false, true}) {
      Run run(setup);
      MUST(run, SetFixedStep, 0.03125);
      run.advance(1, ARK_ONE_STEP);
      const State moved{2, 0.25};
      reinit ? run.reinit(run.time(), moved) : run.reset(run.time(), moved);
      BOOST_TEST(max_gap(run.query(run.time()), moved) < 1e-15);
      const long before = run.model.calls;
      run.advance_with_outputs(1.03125);
      BOOST_TEST(run.error < 1e-8);
      BOOST_TEST(run.model.calls - before <= 32 * setup.calls_per_single_step() + 1);
    }
  });
}

BOOST_AUTO_TEST_CASE(rejected_steps) {
  check_scenario([](Run& run) {
    MUST(run, SetInitStep, 1.0);
    run.advance_with_outputs(6);
    long failures = 0;
    MUST(run, GetNumErrTestFails, &failures);
    BOOST_TEST(failures > 0);
  });
}

BOOST_AUTO_TEST_CASE(stop_times_with_outputs_in_the_shortened_step) {
  for (const double step : {0.0, 0.03}) {
    check_scenario([step](Run& run) {
      if (step > 0) MUST(run, SetFixedStep, step);
      for (int stop = 1; stop <= 8; ++stop) {
        run.stop_at(0.37 * stop);
        const long before = run.model.calls;
        run.note_error(run.within_last_step(0.5), run.query(run.within_last_step(0.5)));
        BOOST_TEST((run.setup.by_hand || run.model.calls == before));
      }
    });
  }
}

BOOST_AUTO_TEST_CASE(a_function_changed_without_reset_is_no_worse_than_by_hand) {
  check_scenario(
      [](Run& run) {
        MUST(run, SetFixedStep, 0.03125);
        run.stop_at(0.5);
        run.anchor(0.5, run.state());
        run.model.p = 2;
        run.stop_at(1);
      },
      0.1);
  check_scenario(
      [](Run& run) {
        MUST(run, SetFixedStep, 0.03125);
        run.advance(0.5);
        run.anchor(0.5, run.state());
        Model other;
        other.p = run.model.p = 2;
        MUST(run, SetUserData, &other);
        run.advance(1);
      },
      0.1);
}

BOOST_AUTO_TEST_CASE(backward_in_time) {
  check_scenario([](Run& run) { run.advance_with_outputs(-6); });
}

BOOST_AUTO_TEST_CASE(a_very_large_t0) {
  Model late;
  late.origin = 1e9;
  check_scenario([](Run& run) { run.advance_with_outputs(1e9 + 4); }, 1e-4, late);
  // Here stage times coincide with each other, and with the time that the interpolant asks for.
  late.origin = 1e15;
  late.scale = 16;
  check_scenario(
      [](Run& run) {
        MUST(run, SetFixedStep, 0.25);
        run.advance(1e15 + 1);
        run.advance_with_outputs(1e15 + 8, 56);
      },
      0.5, late);
}

BOOST_AUTO_TEST_CASE(a_very_small_time_scale) {
  Model fast;
  fast.scale = 1e-30;
  check_scenario([](Run& run) { run.advance_with_outputs(6e-30); }, 1e-6, fast);
}

BOOST_AUTO_TEST_CASE(roots_on_a_steps_edges) {
  check_scenario([](Run& run) {
    MUST(run, SetFixedStep, 0.03125);
    MUST(run, RootInit, 2, [](double t, N_Vector, double* g, void*) {
      return g[0] = t - 0.5, g[1] = t - 0.75 - 1e-13, 0;
    });
    for (const double root : {0.5, 0.75}) {
      BOOST_TEST(run.advance(1) == ARK_ROOT_RETURN);
      BOOST_TEST(std::abs(run.time() - root) < 1e-12);
    }
    BOOST_TEST(run.advance(1) == ARK_SUCCESS);
  });
}

BOOST_AUTO_TEST_CASE(a_bouncing_ball) {
  for_each_setup([](const Setup& setup) {
    // Pulled down by a spring, so that the flight is no polynomial: each lasts pi.
    Run run(setup, 1e-9, {}, [](double, N_Vector y, N_Vector ydot, void*) {
      return NV_Ith_S(ydot, 0) = NV_Ith_S(y, 1), NV_Ith_S(ydot, 1) = -NV_Ith_S(y, 0), 0;
    });
    run.reset(0, {1, 0});
    int downwards = -1;
    MUST(run, RootInit, 1,
         [](double, N_Vector y, double* g, void*) { return *g = NV_Ith_S(y, 0), 0; });
    MUST(run, SetRootDirection, &downwards);
    for (int bounce = 0; bounce < 5; ++bounce) {
      BOOST_TEST(run.try_evolve(100) == ARK_ROOT_RETURN);
      BOOST_TEST(std::abs(run.time() - M_PI * (bounce + 0.5)) < 1e-6);
      BOOST_TEST(std::abs(run.state()[1] + std::pow(0.8, bounce)) < 1e-6);
      run.reset(run.time(), {0, -0.8 * run.state()[1]});
    }
  });
}

BOOST_AUTO_TEST_CASE(a_function_that_fails_at_any_stage_and_then_recovers) {
  for (const int flag : {-1, 1}) {
    for (long stage = 0; stage < 6; ++stage) {
      for_each_setup([&](const Setup& setup) {
        const auto failure = [&](Run& run) {
          MUST(run, SetFixedStep, 0.03125);
          run.advance(0.0625);
          run.model.tamper = [&](double t, N_Vector) {
            return t >= 0.0625 + 0.03125 * run.table()->c[stage + 1] && t > 0.0625 ? flag : 0;
          };
          return run.try_evolve(1);
        };
        Run run(setup);
        Run by_hand(setup.set_by_hand());
        BOOST_TEST(failure(run) == failure(by_hand));
        run.model.tamper = nullptr;
        run.advance_with_outputs(0.5, 3);
        BOOST_TEST(run.error < 1e-8);
      });
    }
  }
}

BOOST_AUTO_TEST_CASE(nan_fails_as_by_hand_and_does_not_outlive_a_reset) {
  for_each_setup([](const Setup& setup) {
    const auto failure = [](Run& run) {
      run.advance(0.5);
      MUST(run, SetMaxNumSteps, 50);
      run.model.tamper = [](double, N_Vector ydot) { return N_VConst(NAN, ydot), 0; };
      return run.try_evolve(2);
    };
    Run run(setup);
    Run by_hand(setup.set_by_hand());
    const int flag = failure(run);
    BOOST_TEST(flag < 0);
    BOOST_TEST(flag == failure(by_hand));
    run.model.tamper = nullptr;
    MUST(run, SetMaxNumSteps, 5000);
    MUST(run, SetFixedStep, 0.03125);
    run.reset(0.5, kStart);
    run.advance_with_outputs(1);
    BOOST_TEST(run.error < 1e-6);
  });
}

BOOST_AUTO_TEST_CASE(an_integrator_inside_anothers_right_hand_side) {
  for_each_setup([](const Setup& setup) {
    Run outer(setup, 1e-6);
    Run inner(setup, 1e-6);
    outer.model.tamper = [&](double t, N_Vector) {
      inner.reset(t, kStart);
      inner.advance_with_outputs(t + 0.1, 2);
      return 0;
    };
    outer.advance_with_outputs(1);
    Run alone(setup, 1e-6);
    alone.advance_with_outputs(1);
    BOOST_TEST(outer.state() == alone.state());
    BOOST_TEST(outer.model.calls == alone.model.calls);
    BOOST_TEST(inner.error < 1e-4);
  });
}

BOOST_AUTO_TEST_SUITE_END()
