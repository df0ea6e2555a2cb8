// The bound on the step that a Reset keeps.
#include <cfenv>
#include <random>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

int epidemic(double /*t*/, N_Vector y, N_Vector ydot, void* model) {
  const double infections = static_cast<Model*>(model)->p * NV_Ith_S(y, 0) * NV_Ith_S(y, 1);
  NV_Ith_S(ydot, 0) = -infections;
  NV_Ith_S(ydot, 1) = infections - NV_Ith_S(y, 1) / 5;
  return 0;
}

/// Nothing happens until `end`, and the steps grow as fast as they may.
void rest_and_reset(Run& run, double end) {
  run.reinit(0, {1, 0}, epidemic);
  run.evolve(end);
  run.reset(end, {1, 0});
}

double next_step(Run& run, double direction = 1) {
  const double from = run.time();
  run.evolve(from + direction * 1e6, ARK_ONE_STEP);
  return run.time() - from;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(first_step)

BOOST_AUTO_TEST_CASE(it_is_at_most_twice_the_longest_stretch) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const double sign : {1, -1}) {
      Run run(setup);
      rest_and_reset(run, sign * 100);
      run.evolve(sign * 101);
      run.reset(sign * 101, {1, 0});
      BOOST_TEST(next_step(run, sign) == sign * 200);
    }
    for (const Setup& other : {setup.set_by_hand(), {setup.stepper, "ARKODE_CASH_KARP_6_4_5"}}) {
      Run run(other);
      rest_and_reset(run, 100);
      BOOST_TEST(next_step(run) > 1000);
    }
  });
}

BOOST_AUTO_TEST_CASE(a_run_that_is_seeded_after_a_quiet_phase_goes_on) {
  for (const char* name : {"TUNED6", "TUNED6+steady"}) {
    for_each_stepper(name, [](const Setup& setup) {
      for (int i = 0; i < 10; ++i) {
        Run run(setup, 1e-4);
        run.model.p = 0.5 + 0.2 * i;
        rest_and_reset(run, 100 + 10 * i);
        run.reset(run.time(), {1, 0.01});
        BOOST_TEST(run.try_evolve(run.time() + 3) == ARK_SUCCESS);
      }
    });
  }
}

BOOST_AUTO_TEST_CASE(a_component_at_0_passes_a_tiny_absolute_tolerance) {
  for_each_stepper("TUNED6", [](const Setup& named) {
    for (const bool loaded : {false, true}) {
      Run run(named, 1, {}, [](double, N_Vector y, N_Vector ydot, void*) {
        return NV_Ith_S(ydot, 0) = NV_Ith_S(y, 1), NV_Ith_S(ydot, 1) = -9.8, 0;
      });
      if (loaded) run.set_table(ButcherTable(ARKPairsLoadTable("TUNED6")).get());
      MUST(run, SStolerances, 1e-6, 1e-18);
      run.evolve(0.5);
      run.reset(0.5, {0, 4});
      BOOST_TEST(run.try_evolve(1) == ARK_SUCCESS);
    }
  });
}

BOOST_AUTO_TEST_CASE(the_programs_own_wins) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool before_reset : {false, true}) {
      Run run(setup);
      rest_and_reset(run, 100);
      run.evolve(101);
      if (before_reset) MUST(run, SetInitStep, 777);
      run.reset(101, {1, 0});
      if (!before_reset) MUST(run, SetInitStep, 777);
      BOOST_TEST(next_step(run) == 777);
    }
    Run fixed(setup);
    MUST(fixed, SetFixedStep, 777);
    rest_and_reset(fixed, 100);
    BOOST_TEST(next_step(fixed) == 777);
  });
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 5)
BOOST_AUTO_TEST_CASE(so_does_a_fixed_step_from_the_command_line) {
  Run run({Stepper::kErk, "TUNED6"});
  std::array<std::string, 3> words{"program", "arkode.fixed_step", "777"};
  std::array<char*, 3> arguments{words[0].data(), words[1].data(), words[2].data()};
  BOOST_TEST(ARKodeSetOptions(run.memory(), nullptr, nullptr, 3, arguments.data()) == 0);
  rest_and_reset(run, 100);
  BOOST_TEST(next_step(run) == 777);
}
#endif

BOOST_AUTO_TEST_CASE(reinit_equals_a_fresh_run) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const double own : {0.0, 0.01}) {
      Run fresh(setup);
      Run used(setup);
      for (Run* run : {&fresh, &used}) MUST(*run, SetInitStep, own);
      rest_and_reset(used, 100);
      used.evolve(101);
      used.reinit(0, kStart);
      for (Run* run : {&fresh, &used}) run->advance(3);
      BOOST_TEST(used.state() == fresh.state());
      BOOST_TEST(used.attempts() == fresh.attempts());
    }
  });
}

BOOST_AUTO_TEST_CASE(resize_is_bounded_like_reset_and_keeps_its_scale) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const double scale : {1.0, 1e-6}) {
      Run run(setup);
      run.reinit(0, {1, 0}, epidemic);
      run.evolve(100);
      double last = 0;
      MUST(run, GetLastStep, &last);
      MUST(run, Resize, run.y(), scale, 100.0, nullptr, nullptr);
      BOOST_TEST(std::abs(next_step(run) / (scale == 1 ? 200 : scale * last) - 1) < 1e-6);
    }
  });
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
BOOST_AUTO_TEST_CASE(a_first_step_that_arkode_has_dropped_stays_dropped) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool by_reinit : {true, false}) {
      const auto last_run = [by_reinit](const Setup& which) {
        Run run(which, 1e-4);
        MUST(run, SetInitStep, 0.01);
        run.advance(1);
        by_reinit ? run.reinit(1, kStart) : run.reset(1, kStart);
        BOOST_TEST(ARKodeSetStepDirection(run.memory(), -1) == 0);
        for (int i = 1; i <= 5; ++i) {
          run.advance(1 - 0.001 * i);
          run.reset(run.time(), run.state());
        }
        run.reinit(1, kStart);
        return next_step(run, -1);
      };
      BOOST_TEST(last_run(setup) == last_run(setup.set_by_hand()));
    }
  });
}
#endif

BOOST_AUTO_TEST_CASE(no_controller_divides_by_zero) {
  const ARKAdaptFn own = [](N_Vector, double t, double h, double before, double, double, double,
                            double, int, int, double* next, void*) {
    *next = t < 0.3 ? 0.25 : 0.2 + 0.05 * std::min(1.0, h / before);
    return 0;
  };
  for_each_stepper("TUNED6", [own](const Setup& setup) {
    const bool ark = setup.stepper == Stepper::kArk;
    for (const int method : {ARK_ADAPT_IMP_GUS, ARK_ADAPT_IMEX_GUS, ARK_ADAPT_CUSTOM}) {
      Run run(setup, 1e-3);
      if (method == ARK_ADAPT_CUSTOM) {
        (ark ? ARKStepSetAdaptivityFn : ERKStepSetAdaptivityFn)(run.memory(), own, nullptr);
      } else {
        (ark ? ARKStepSetAdaptivityMethod : ERKStepSetAdaptivityMethod)(run.memory(), method, 1, 0,
                                                                        nullptr);
      }
      MUST(run, SetMaxStep, 0.25);
      // In its very first step, the ImEx controller of 7.1 divides by a step that it has not set.
      run.advance(0.01);
      std::feclearexcept(FE_DIVBYZERO);
      for (int i = 1; i <= 20; ++i) {
        run.advance(0.05 * i);
        run.reset(run.time(), run.state());
      }
      BOOST_TEST(std::fetestexcept(FE_DIVBYZERO) == 0, "method " << method);
    }
  });
}

BOOST_AUTO_TEST_CASE(programs_that_restart_often_pay_under_two_percent) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const double interval : {0.01, 0.1, 1.0}) {
      for (const int habit : {0, 1, 2}) BOOST_TEST_CONTEXT(interval << ", habit " << habit) {
          const auto attempts = [&](const Setup& which) {
            Run run(which, 1e-7);
            std::mt19937 random(1);
            for (int i = 0; i < 200; ++i) {
              const double end =
                  run.time() + interval * static_cast<double>(1 + random() % 99) / 50;
              if (habit == 1) MUST(run, SetStopTime, end);
              run.evolve(end, habit == 2 ? ARK_ONE_STEP : ARK_NORMAL);
              run.reset(run.time(), run.state());
            }
            return static_cast<double>(run.attempts());
          };
          BOOST_TEST(attempts(setup) < 1.02 * attempts(setup.set_by_hand()));
        }
    }
  });
}

BOOST_AUTO_TEST_SUITE_END()
