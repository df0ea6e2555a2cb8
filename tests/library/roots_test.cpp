// Roots that a step hides from ARKODE.
#include <cfenv>
#include <random>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

struct Root {
  double t;
  std::size_t function;
  int direction;
};

/// Root functions of the time and of the model's first component.
class RootRun : public Run {
 public:
  using Function = std::function<double(double t, double u)>;

  RootRun(const Setup& given, std::vector<Function> functions, double tolerance = 1e-7)
      : Run(given, tolerance), functions_(std::move(functions)) {
    current_ = this;
    MUST(*this, RootInit, static_cast<int>(functions_.size()), evaluate);
  }

  /// Calls Evolve until it has reached `end`, and adds the roots on the way.
  void go_to(double end, int task = ARK_NORMAL) {
    current_ = this;
    for (const double sign = end > t_ ? 1 : -1; sign * t_ < sign * end;) {
      if (advance(end, task) != ARK_ROOT_RETURN) {
        returns.push_back(t_);
        continue;
      }
      std::vector<int> found(functions_.size());
      MUST(*this, GetRootInfo, found.data());
      BOOST_TEST(std::count(found.begin(), found.end(), 0) < static_cast<long>(found.size()));
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (found[i] != 0) roots.push_back({t_, i, found[i]});
      }
    }
  }

  std::vector<Root> roots;
  State returns;  ///< The other times at which Evolve has returned.
  long evaluations = 0;

 private:
  static int evaluate(double t, N_Vector y, double* g, void* /*model*/) {
    ++current_->evaluations;
    for (const Function& function : current_->functions_) *g++ = function(t, NV_Ith_S(y, 0));
    return 0;
  }

  static inline RootRun* current_ = nullptr;
  std::vector<Function> functions_;
};

void check_roots(const std::vector<Root>& found, const std::vector<Root>& expected, double slack) {
  BOOST_TEST(found.size() == expected.size());
  for (std::size_t i = 0; i < std::min(found.size(), expected.size()); ++i) {
    BOOST_TEST(std::abs(found[i].t - expected[i].t) <= slack);
    BOOST_TEST(found[i].function == expected[i].function);
    BOOST_TEST(found[i].direction == expected[i].direction);
  }
}

const double kPi = std::acos(-1.0);

}  // namespace

BOOST_AUTO_TEST_SUITE(roots)

// u = exp(sin t) is above the level for 0.2 around pi/2, within the step from 1.25 to 1.75.
BOOST_AUTO_TEST_CASE(both_crossings_of_a_crest_are_found_with_the_same_steps_and_calls) {
  for_each_setup([](const Setup& setup) {
    const RootRun::Function above = [](double, double u) { return u - std::exp(std::cos(0.1)); };
    RootRun run(setup, {above});
    RootRun by_hand(setup.set_by_hand(), {above});
    Run without_roots(setup);
    for (Run* one : std::initializer_list<Run*>{&run, &by_hand, &without_roots}) {
      one->reinit(0.75, one->exact(0.75));
      MUST(*one, SetFixedStep, 0.5);
    }
    run.go_to(3);
    by_hand.go_to(3);
    without_roots.advance(3);
    check_roots(run.roots, {{kPi / 2 - 0.1, 0, 1}, {kPi / 2 + 0.1, 0, -1}}, 0.02);
    BOOST_TEST(by_hand.roots.empty());
    BOOST_TEST(run.state() == without_roots.state());
    BOOST_TEST(run.model.calls == without_roots.model.calls);
  });
}

// Each function is a sine of the time whose roots are more than a quarter of a step apart.
BOOST_AUTO_TEST_CASE(random_programs_hear_of_every_root_once_and_in_order) {
  constexpr double kStep = 0.25;
  for (unsigned seed = 0; seed < 300; ++seed) BOOST_TEST_CONTEXT("seed " << seed) {
      std::mt19937 random(seed);
      const auto share = [&random] { return static_cast<double>(random() % 9973) / 9973; };
      const double sign = random() % 3 == 0 ? -1 : 1;
      const double end = sign * 3;
      std::vector<RootRun::Function> functions;
      std::vector<int> directions;
      std::vector<Root> expected;
      for (std::size_t i = 0, count = 1 + random() % 3; i < count; ++i) {
        const double gap = kStep * (0.26 + share());
        const double first = gap * (0.05 + 0.9 * share());
        functions.emplace_back(
            [=](double t, double) { return std::sin(kPi * (sign * t - first) / gap); });
        directions.push_back(static_cast<int>(random() % 3) - 1);
        for (int k = 0; first + k * gap < 3; ++k) {
          const int direction = k % 2 == 0 ? 1 : -1;
          if (direction != -directions[i])
            expected.push_back({sign * (first + k * gap), i, direction});
        }
      }
      std::sort(expected.begin(), expected.end(),
                [](const Root& x, const Root& y) { return std::abs(x.t) < std::abs(y.t); });

      const Setup setup{seed % 2 == 0 ? Stepper::kArk : Stepper::kErk,
                        random() % 2 == 0 ? "TUNED6" : "STEPANOV_AP", random() % 2 == 0};
      const bool fixed = random() % 2 == 0;
      const bool lagrange = random() % 5 == 0;
      const bool callback = random() % 4 == 0;
      RootRun run(setup, functions, 1e-3);
      RootRun without_roots(setup, {}, 1e-3);
      MUST(run, SetRootDirection, directions.data());
      State stops;
      for (double t = share(); t < 3; t += 0.01 + 2 * share()) stops.push_back(sign * t);
      stops.push_back(end);
      const auto habit = random() % 4;
      for (RootRun* one : {&run, &without_roots}) {
        fixed ? MUST(*one, SetFixedStep, sign * kStep) : MUST(*one, SetMaxStep, kStep);
        if (lagrange) MUST(*one, SetInterpolantType, ARK_INTERP_LAGRANGE);
        if (callback) MUST(*one, SetPostprocessStepFn, [](double, N_Vector, void*) { return 0; });
        for (const double stop : stops) {
          if (habit > 0) MUST(*one, SetStopTime, stop);
          one->go_to(stop, habit == 1 ? ARK_ONE_STEP : ARK_NORMAL);
          if (habit == 2) one->reset(stop, one->state());
          // The bound on the step that a Reset keeps depends on whether a root came last.
          if (habit == 2 && !fixed) MUST(*one, SetInitStep, sign * kStep);
        }
      }
      check_roots(run.roots, expected, 1e-12);
      BOOST_TEST(run.returns == without_roots.returns);
      BOOST_TEST(max_gap(run.state(), without_roots.state()) < 1e-13);
      // A Reset wastes the end slope of a single fixed step, which the checks need.
      const long wasted = fixed && habit == 2 ? static_cast<long>(stops.size()) : 0;
      BOOST_TEST(run.model.calls <= without_roots.model.calls + wasted);
    }
}

// From 7.7 ARKODE's search interpolates into a vector of its own, unseen by the redirect header.
BOOST_AUTO_TEST_CASE(locating_a_root_costs_no_call) {
  for_each_setup([](const Setup& setup) {
    RootRun run(setup, {[](double, double u) { return u - 1.5; }});
    RootRun without_roots(setup, {});
    for (RootRun* one : {&run, &without_roots}) one->go_to(10);
    BOOST_TEST(run.roots.size() == 4);
    BOOST_TEST(run.model.calls == without_roots.model.calls);
  });
}

BOOST_AUTO_TEST_CASE(a_root_at_a_check_or_at_the_start_is_not_moved_or_repeated) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    RootRun run(setup, {[](double t, double) { return (t - 0.625) * (t - 0.875); },
                        [](double t, double) { return t * (0.1 - t) * (0.3 - t); },
                        [](double t, double) { return std::max(0.0, t - 0.7); }});
    MUST(run, SetFixedStep, 0.5);
    run.go_to(1.5);
    check_roots(run.roots, {{0.1, 1, -1}, {0.3, 1, 1}, {0.625, 0, -1}, {0.875, 0, 1}}, 1e-12);
  });
}

BOOST_AUTO_TEST_CASE(the_checks_are_four_a_step_and_follow_the_pair) {
  for_each_stepper("ARKODE_DORMAND_PRINCE_7_4_5", [](const Setup& setup) {
    RootRun run(setup, {[](double, double) { return 1; }});
    MUST(run, SetFixedStep, 0.125);
    const auto in_two_steps = [&run](const std::string& table) {
      run.select(table);
      run.advance(9, ARK_ONE_STEP);
      const long before = run.evaluations;
      for (int step = 0; step < 2; ++step) run.advance(9, ARK_ONE_STEP);
      return run.evaluations - before;
    };
    BOOST_TEST(in_two_steps(setup.pair) == 2);
    BOOST_TEST(in_two_steps("STEPANOV_AP") == 8);
    BOOST_TEST(in_two_steps(setup.pair) == 2);
    MUST(run, RootInit, 0, nullptr);
    BOOST_TEST(in_two_steps("STEPANOV_AP") == 0);
  });
}

BOOST_AUTO_TEST_CASE(a_root_function_that_throws_at_any_call_loses_no_root) {
  for (long failing = 1; failing < 40; ++failing) BOOST_TEST_CONTEXT("call " << failing) {
      long calls = 0;
      RootRun run({Stepper::kErk, "TUNED6"}, {[&](double t, double) {
                    return ++calls == failing ? throw Error("later") : (t - 0.6) * (0.8 - t);
                  }});
      int down = -1;
      MUST(run, SetRootDirection, &down);
      MUST(run, SetFixedStep, 0.5);
      try {
        run.go_to(1.5);
      } catch (const Error&) {
        run.go_to(1.5);
      }
      check_roots(run.roots, {{0.8, 0, -1}}, 1e-12);
    }
}

// With the slope before the Reset, ARKODE would take the function for negative.
BOOST_AUTO_TEST_CASE(a_function_that_is_0_at_a_reset_gets_its_sign_from_the_new_slope) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool by_hand : {false, true}) {
      RootRun run(by_hand ? setup.set_by_hand() : setup, {[](double, double u) { return u - 2; }});
      MUST(run, SetFixedStep, 0.5);
      run.reinit(2, kStart);
      run.go_to(3);
      const long calls = run.model.calls;
      run.reset(kPi / 2 - 0.05, {2, 0.5});
      run.go_to(2);
      if (by_hand) {
        BOOST_TEST(run.roots.empty() == kRootStartTakesOldSlope);
      } else {
        check_roots(run.roots, {{kPi / 2 + 0.05, 0, -1}}, 1e-3);
        BOOST_TEST(run.model.calls - calls == setup.stages());
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(the_interpolants_swing_on_a_decayed_solution_is_no_root) {
  for_each_setup([](const Setup& setup) {
    for (const int interpolant : {ARK_INTERP_HERMITE, ARK_INTERP_LAGRANGE}) {
      const auto roots_with = [&](const Setup& which) {
        Run run(which, 1e-6, {},
                [](double, N_Vector y, N_Vector ydot, void*) { return N_VScale(-1, y, ydot), 0; });
        MUST(run, SetInterpolantType, interpolant);
        MUST(run, RootInit, 1,
             [](double, N_Vector y, double* g, void*) { return *g = NV_Ith_S(y, 0), 0; });
        MUST(run, SetStopTime, 200);
        return run.evolve(200) == ARK_ROOT_RETURN;
      };
      // The step ends of some pairs do cross.
      BOOST_TEST(roots_with(setup) == roots_with(setup.set_by_hand()));
    }
  });
}

BOOST_AUTO_TEST_CASE(a_value_at_which_arkode_cannot_search_costs_no_other_root) {
  for (const double odd : {0.0, double{NAN}, double{INFINITY}}) {
    for_each_stepper("TUNED6", [odd](const Setup& setup) {
      RootRun run(setup, {[odd](double t, double) { return t > 1.2 && t < 1.3 ? odd : 1; },
                          [](double t, double) { return (t - 1.4) * (t - 1.8); }});
      MUST(run, SetFixedStep, 1);
      run.go_to(3);
      check_roots(run.roots, {{1.4, 1, -1}, {1.8, 1, 1}}, 1e-12);
    });
  }
}

BOOST_AUTO_TEST_CASE(a_sign_that_changes_across_a_gap_is_no_root) {
  for (const double gap : {double{NAN}, double{INFINITY}}) {
    for_each_stepper("TUNED6", [gap](const Setup& setup) {
      RootRun run(setup, {[gap](double t, double) {
                    return t > 1.3 && t < 1.45 ? gap : (t - 1.37) * (t - 1.7);
                  }});
      MUST(run, SetFixedStep, 1);
      run.go_to(3);
      check_roots(run.roots, {{1.7, 0, 1}}, 1e-12);
    });
  }
}

// After the Reset the first function is 0, and the interpolant's round-off there has either sign.
BOOST_AUTO_TEST_CASE(a_search_just_after_a_reset_does_not_find_the_same_root_again) {
  for_each_setup([](const Setup& setup) {
    for (int i = 0; i < 8; ++i) {
      const double level = 1.1 + 0.013 * i;
      RootRun run(setup, {[level](double, double u) { return u - level; },
                          [](double t, double) { return (t - 0.3) * (t - 0.5); }});
      MUST(run, SetFixedStep, 0.5);
      BOOST_TEST(run.advance(1) == ARK_ROOT_RETURN);
      run.reset(run.time(), {level, 0.5});
      run.go_to(1);
      check_roots(run.roots, {{0.3, 1, -1}, {0.5, 1, 1}}, 1e-12);
    }
  });
}

BOOST_AUTO_TEST_CASE(a_root_function_may_read_the_output_vector) {
  if (ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)) return;  // ARKODE no longer puts the state there.
  for_each_stepper("TUNED6", [](const Setup& setup) {
    RootRun run(setup,
                {[&run](double, double) { return run.state()[0] - std::exp(std::cos(0.1)); }});
    MUST(run, SetFixedStep, 0.45);
    run.go_to(3);
    check_roots(run.roots, {{kPi / 2 - 0.1, 0, 1}, {kPi / 2 + 0.1, 0, -1}}, 0.02);
  });
}

BOOST_AUTO_TEST_CASE(a_root_function_may_call_getdky_in_the_first_step_and_after_a_reset) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    RootRun run(setup, {[&run](double t, double) { return run.query(t), 1; }});
    MUST(run, SetFixedStep, 0.125);
    run.go_to(1);
    run.reset(2, kStart);
    run.go_to(3);
    BOOST_TEST(run.error < 1e-7);
  });
}

BOOST_AUTO_TEST_CASE(a_jump_by_any_callback_is_no_root) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool at_stage : {false, true}) {
      RootRun run(setup, {[](double, double u) { return std::abs(u + 4) - 1; }});
      const ARKPostProcessFn jump = [](double t, N_Vector y, void*) {
        return NV_Ith_S(y, 0) = t == 0.5 ? -9 : NV_Ith_S(y, 0), 0;
      };
      at_stage ? MUST(run, SetPostprocessStageFn, jump) : MUST(run, SetPostprocessStepFn, jump);
      MUST(run, SetFixedStep, 0.125);
      run.go_to(0.625);
      BOOST_TEST(run.roots.empty());
    }
  });
}

BOOST_AUTO_TEST_CASE(the_checks_are_safe_in_a_program_that_traps_invalid_operations) {
  RootRun run({Stepper::kErk, "STEPANOV_AP"},
              {[](double, double) { return INFINITY; },
               [](double t, double) { return (t - 1.4) * (t - 1.8); }});
  MUST(run, SetFixedStep, 1);
  std::feclearexcept(FE_INVALID);
  run.go_to(3);
  BOOST_TEST(std::fetestexcept(FE_INVALID) == 0);
  BOOST_TEST(run.roots.size() == 2);
}

BOOST_AUTO_TEST_SUITE_END()
