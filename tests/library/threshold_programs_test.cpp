// Seeded programs whose root function starts or stays near its threshold, where the interpolant's
// error is as large as the function. They hold in any precision.
#include <cmath>
#include <functional>
#include <random>

#include "checks.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

using Real = sunrealtype;

/// A program on two to nine components, with a pair, a stepper and a tolerance from its seed.
class ThresholdProgram : public Solver {
 public:
  ThresholdProgram(unsigned seed, const State& start)
      : Solver(seed % 2 == 0 ? Stepper::kArk : Stepper::kErk, rhs, this, 0, start) {
    constexpr std::array kNames{"TUNED6+steady", "TUNED7+steady", "TUNED6", "STEPANOV_AP"};
    select(kNames[seed / 2 % kNames.size()]);
    const unsigned decades = std::is_same_v<Real, float> ? 2 : 4;
    tolerance = std::pow(Real{10}, -static_cast<Real>(4 + seed / 8 % decades));
    ARKPAIRS_CHECKED(*this, SStolerances, tolerance, tolerance / 100);
    ARKPAIRS_CHECKED(*this, SetMaxErrTestFails, 30);
    ARKPAIRS_CHECKED(*this, RootInit, 1, evaluate);
    ARKPAIRS_SHARED(stepper_, SetNoInactiveRootWarn)(memory_);
  }

  void watch_only(int direction) { ARKPAIRS_CHECKED(*this, SetRootDirection, &direction); }
  void restart() { ARKPAIRS_CHECKED(*this, Reset, time(), y()); }
  Real& component(int i) { return NV_Ith_S(y(), i); }

  /// The stop time keeps outputs out of it, at which ARKODE looks for itself.
  bool finds_root_before(Real end) {
    ARKPAIRS_CHECKED(*this, SetStopTime, end);
    return evolve(end) == ARK_ROOT_RETURN;
  }

  std::function<void(Real t, const Real* y, Real* slope)> motion;
  /// Empty outside the function's domain.
  std::function<std::optional<Real>(const Real* y)> root_function;
  Real tolerance = 0;

 private:
  static int rhs(Real t, N_Vector y, N_Vector ydot, void* self) {
    static_cast<ThresholdProgram*>(self)->motion(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return 0;
  }
  static int evaluate(Real /*t*/, N_Vector y, Real* g, void* self) {
    const auto value = static_cast<ThresholdProgram*>(self)->root_function(NV_DATA_S(y));
    *g = value.value_or(0);
    return value ? 0 : -1;
  }
};

/// Plays 96 seeds. `play` gets a number between 0 and 1, and says whether all went as it must.
void check_seeds(const std::function<bool(unsigned seed, Real share)>& play) {
  std::string failed;
  for (unsigned seed = 0; seed < 96; ++seed) {
    const Real share = static_cast<Real>(std::mt19937(seed)() % 9973) / 9973;
    bool passed = false;
    try {
      passed = play(seed, share);
    } catch (const Error& error) {
      BOOST_TEST_MESSAGE("seed " << seed << ": " << error.what());
    }
    if (!passed) failed += " " + std::to_string(seed);
  }
  BOOST_TEST(failed.empty(), "failed seeds:" << failed);
}

/// The first component is `offset` + sin(t + phase), if it starts so.
void swing_around(ThresholdProgram& program, Real offset) {
  program.motion = [offset](Real, const Real* y, Real* slope) {
    slope[0] = y[1];
    slope[1] = offset - y[0];
  };
}

int roots_before(
    ThresholdProgram& program, Real end, const std::function<void()>& at_root = [] {}) {
  int roots = 0;
  for (; roots < 100 && program.finds_root_before(end); ++roots) at_root();
  return roots;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(thresholds)

// The last of n compartments peaks at t = (n - 1) / rate, and starts like a high power of t.
BOOST_AUTO_TEST_CASE(the_first_root_of_a_chain_from_rest_is_its_peak) {
  check_seeds([](unsigned seed, Real share) {
    const std::size_t last = 5 + seed % 3;
    const Real rate = 1 + share;
    State start(last + 1);
    start[0] = 50;
    ThresholdProgram program(seed, start);
    program.motion = [=](Real, const Real* y, Real* slope) {
      slope[0] = -rate * y[0];
      for (std::size_t i = 1; i <= last; ++i) slope[i] = rate * (y[i - 1] - y[i]);
    };
    program.root_function = [=](const Real* y) { return y[last - 1] - y[last]; };
    return program.finds_root_before(20) &&
           std::abs(program.time() * rate - static_cast<Real>(last)) < 0.01;
  });
}

BOOST_AUTO_TEST_CASE(a_tank_that_starts_to_fill_does_not_run_empty) {
  check_seeds([](unsigned seed, Real share) {
    ThresholdProgram program(seed, {0, 0});
    program.motion = [=](Real t, const Real* y, Real* slope) {
      const Real late = t - 6 - share;
      slope[0] = (seed % 3 == 0 ? std::max<Real>(late, 0) : std::exp(-late * late)) - y[0] / 20;
      slope[1] = 1;
    };
    program.root_function = [](const Real* y) { return y[0]; };
    ARKPAIRS_CHECKED(program, SetMaxStep, 1);
    // The test is of the checks, so it ends where a step does cross.
    while (program.time() < 12) {
      const bool at_root = program.evolve(99, ARK_ONE_STEP) == ARK_ROOT_RETURN;
      if (!at_root) continue;
      Real end = 0;
      ARKPAIRS_CHECKED(program, GetCurrentTime, &end);
      ARKPAIRS_CHECKED(program, GetDky, end, 0, program.y());
      return program.component(0) < 0;
    }
    return true;
  });
}

BOOST_AUTO_TEST_CASE(a_level_that_is_held_on_or_next_to_its_threshold_stays_there) {
  check_seeds([](unsigned seed, Real share) {
    const Real level = 1 + 9 * share;
    bool filling = true;
    ThresholdProgram program(seed, {0, 0});
    program.motion = [&](Real t, const Real* y, Real* slope) {
      slope[0] = filling ? 2 * level - y[0] : 0;
      slope[1] = std::sin(t) - y[1];
    };
    program.root_function = [&](const Real* y) { return y[0] - level; };
    if (!program.finds_root_before(5)) return false;
    filling = false;
    program.component(0) = seed % 3 == 0 ? level : std::nextafter(level, 2 * level);
    program.restart();
    return !program.finds_root_before(100);
  });
}

BOOST_AUTO_TEST_CASE(a_ball_that_restarts_just_below_the_floor_lands_again) {
  check_seeds([](unsigned seed, Real share) {
    ThresholdProgram program(seed, {2 + 6 * share, 0});
    program.motion = [](Real, const Real* y, Real* slope) {
      slope[0] = y[1];
      slope[1] = -10 - y[1] / 16;
    };
    program.root_function = [](const Real* y) { return y[0]; };
    program.watch_only(-1);
    for (int bounce = 0; bounce < 8; ++bounce) {
      if (!program.finds_root_before(100)) return false;
      program.component(0) = -4 * kRoundoff;
      program.component(1) *= Real{-0.75};
      program.restart();
    }
    return true;
  });
}

// The offset makes the function's round-off far coarser than ARKODE's tolerance on a root's time.
BOOST_AUTO_TEST_CASE(a_crossing_on_a_large_offset_is_reported_once) {
  check_seeds([](unsigned seed, Real share) {
    const Real offset = std::is_same_v<Real, float> ? 100 : 1e5;
    ThresholdProgram program(seed, {offset + std::sin(-share), std::cos(-share)});
    ARKPAIRS_CHECKED(program, SStolerances, program.tolerance / offset + kRoundoff * 4,
                     program.tolerance);
    swing_around(program, offset);
    program.root_function = [=](const Real* y) { return y[0] - offset - Real{0.96}; };
    return roots_before(program, 30, [&] {
             if (seed % 3 == 0) program.restart();
           }) == 10;
  });
}

BOOST_AUTO_TEST_CASE(a_function_with_a_memory_fires_once_a_crest) {
  check_seeds([](unsigned seed, Real share) {
    ThresholdProgram program(seed, {std::sin(-share), std::cos(-share)});
    swing_around(program, 0);
    bool armed = false;
    program.root_function = [&armed](const Real* y) {
      if (y[0] > Real{0.75}) armed = true;
      return armed ? y[0] + Real{0.5} : 1;
    };
    ARKPAIRS_CHECKED(program, SetMaxStep, 0.5);
    bool on_threshold = true;
    const int roots = roots_before(program, 31, [&] {
      on_threshold = on_threshold && std::abs(program.component(0) + 0.5) < 0.01;
      armed = false;
    });
    return roots == 5 && on_threshold;
  });
}

BOOST_AUTO_TEST_CASE(a_function_is_asked_only_near_the_orbit) {
  check_seeds([](unsigned seed, Real share) {
    ThresholdProgram program(seed, {std::sin(-share), std::cos(-share)});
    swing_around(program, 0);
    bool strayed = false;
    program.root_function = [&strayed](const Real* y) {
      strayed = strayed || std::abs(std::hypot(y[0], y[1]) - 1) > 0.05;
      return y[0] - Real{0.96};
    };
    return roots_before(program, 30) == 10 && !strayed;
  });
}

// Only the checks can meet the gap, since the fixed steps end on either side of it.
BOOST_AUTO_TEST_CASE(a_function_may_refuse_a_state_between_two_step_ends) {
  check_seeds([](unsigned seed, Real share) {
    ThresholdProgram program(seed, {0, 0});
    program.motion = [](Real, const Real*, Real* slope) { std::fill_n(slope, 2, 1); };
    program.root_function = [=](const Real* y) -> std::optional<Real> {
      if (std::abs(y[0] - Real{0.3} - share / 2) < 0.15) return std::nullopt;
      return (y[0] - Real{1.4}) * (y[0] - Real{1.8});
    };
    ARKPAIRS_CHECKED(program, SetFixedStep, 1);
    return roots_before(program, 3) == 2;
  });
}

BOOST_AUTO_TEST_SUITE_END()
