// A ball without drag, on whose parabola every estimate is 0. It holds in any precision.
#include <cmath>

#include "checks.hpp"
#include "library/methods/rounded_catalogue.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

constexpr sunrealtype kGravity = 9.8125;
constexpr bool kSingle = std::is_same_v<sunrealtype, float>;

int fall(sunrealtype /*t*/, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  NV_Ith_S(ydot, 0) = NV_Ith_S(y, 1);
  NV_Ith_S(ydot, 1) = -kGravity;
  return 0;
}

enum class Restart { kReset, kResize };

/// The error in the time of the worst of 15 bounces, which is infinite if one is missed.
sunrealtype bounce_error(const std::function<void(Solver&)>& set_table, int ball,
                         sunrealtype tolerance, Restart restart = Restart::kReset) {
  const auto height = static_cast<sunrealtype>(1 + 2.3 * ball);
  const auto kept = static_cast<sunrealtype>(0.7 + 0.012 * (ball * 7 % 20));
  Solver solver(ball % 2 == 0 ? Stepper::kArk : Stepper::kErk, fall, nullptr, 0, {height, 0});
  set_table(solver);
  int down = -1;
  ARKPAIRS_CHECKED(solver, SStolerances, tolerance, tolerance);
  ARKPAIRS_CHECKED(solver, SetMaxErrTestFails, 30);  // An estimate of mere round-off is erratic.
  ARKPAIRS_CHECKED(solver, RootInit, 1, [](sunrealtype, N_Vector y, sunrealtype* g, void*) {
    return g[0] = NV_Ith_S(y, 0), 0;
  });
  ARKPAIRS_CHECKED(solver, SetRootDirection, &down);
  sunrealtype speed = std::sqrt(2 * kGravity * height);
  sunrealtype exact = speed / kGravity;
  sunrealtype worst = 0;
  for (int bounce = 0; bounce < 15; ++bounce) {
    if (solver.evolve(200) != ARK_ROOT_RETURN) return INFINITY;
    worst = std::max(worst, std::abs(solver.time() - exact));
    speed *= kept;
    exact += 2 * speed / kGravity;
    // Not 0, where some versions lose the ball with any table that is set by hand.
    NV_Ith_S(solver.y(), 0) = kRoundoff * kRoundoff;
    NV_Ith_S(solver.y(), 1) *= -kept;
    if (restart == Restart::kReset) {
      ARKPAIRS_CHECKED(solver, Reset, solver.time(), solver.y());
    } else {
      ARKPAIRS_CHECKED(solver, Resize, solver.y(), 1, solver.time(), nullptr, nullptr);
    }
  }
  return worst;
}

/// No ball is lost, and the median is within `bound` of the tolerances in force.
void check_bounces(const std::function<void(Solver&)>& set_table, sunrealtype factor = 1,
                   sunrealtype bound = kSingle ? 50 : 1) {
  const auto tolerance = static_cast<sunrealtype>(kSingle ? 1e-3 : 1e-5);
  State errors;
  for (int ball = 0; ball < 20; ++ball)
    errors.push_back(bounce_error(set_table, ball, tolerance / factor));
  std::sort(errors.begin(), errors.end());
  BOOST_TEST(std::isfinite(errors.back()));
  BOOST_TEST(errors[10] < bound * tolerance);
}

auto by_name(const std::string& name) {
  return [name](Solver& solver) { solver.select(name); };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ball)

BOOST_AUTO_TEST_CASE(every_pair_finds_the_bounces_by_name_and_by_hand) {
  for (const std::string& name : rounded_pair_names()) BOOST_TEST_CONTEXT(name) {
      const ButcherTable table(ARKPairsLoadTable(name.c_str()));
      check_bounces(by_name(name));
      check_bounces([&](Solver& solver) { solver.set_table(table.get()); }, 1, 50);
    }
  check_bounces(by_name("TUNED6+steady"));
}

BOOST_AUTO_TEST_CASE(so_it_does_if_the_ball_restarts_by_resize) {
  const auto tolerance = static_cast<sunrealtype>(kSingle ? 1e-3 : 1e-5);
  for (const char* name : {"TUNED6", "TUNED6+steady", "TUNED7+steady", "STEPANOV_AP"}) {
    for (int ball = 0; ball < 20; ++ball) {
      const sunrealtype error = bounce_error(by_name(name), ball, tolerance, Restart::kResize);
      BOOST_TEST(error == bounce_error(by_name(name), ball, tolerance), name << ", ball " << ball);
    }
  }
}

// The long rest allows long steps, so only the floor under the estimate limits them. In single
// precision that floor is lower, to save calls.
BOOST_AUTO_TEST_CASE(so_it_does_after_a_long_rest) {
  constexpr sunrealtype kRest = kSingle ? 200 : 86400;
  const auto tolerance = static_cast<sunrealtype>(kSingle ? 1e-4 : 1e-9);
  const auto worst_with = [tolerance](const char* name) {
    const auto rest_first = [name](Solver& solver) {
      solver.select(name);
      const State start = solver.state();
      ARKPAIRS_CHECKED(solver, Reset, -kRest, solver.y());
      solver.evolve(0);
      std::copy(start.begin(), start.end(), NV_DATA_S(solver.y()));
      ARKPAIRS_CHECKED(solver, Reset, 0, solver.y());
    };
    sunrealtype worst = 0;
    for (int ball = 0; ball < 20; ++ball)
      worst = std::max(worst, bounce_error(rest_first, ball, tolerance));
    return worst;
  };
  const sunrealtype baseline = worst_with("ARKODE_DORMAND_PRINCE_7_4_5");
  for (const char* name : {"TUNED6", "TUNED6+steady", "TUNED7+steady"}) {
    const sunrealtype worst = worst_with(name);
    BOOST_TEST((std::isfinite(worst) && worst <= (kSingle ? 10 : 1) * baseline),
               name << ": " << worst << " for " << baseline);
  }
}

BOOST_AUTO_TEST_CASE(so_it_does_under_a_tolerance_factor) {
  for (const char* factor : {"0.001", "100"}) BOOST_TEST_CONTEXT(factor) {
      const ScopedVariable variable("ARKPAIRS_TOLERANCE_FACTOR", factor);
      for (const char* name : {"TUNED6", "CASH_KARP"})
        check_bounces(by_name(name), static_cast<sunrealtype>(std::atof(factor)));
    }
}

#if ARKPAIRS_USER_TABLES
BOOST_AUTO_TEST_CASE(so_do_users_pairs) {
  BOOST_TEST(ARKPairsRegisterFile("ball_6", table_file("tuned6").c_str()) == 0);
  BOOST_TEST(ARKPairsRegisterScaled("ball_small", "TYPE_C", sunrealtype{1} / 512) == 0);
  for (const char* name : {"ball_6", "ball_small"}) check_bounces(by_name(name));
}
#endif

BOOST_AUTO_TEST_CASE(only_a_pair_that_needs_the_floor_has_it_by_name_and_by_hand) {
  for (const std::string& name : rounded_pair_names()) BOOST_TEST_CONTEXT(name) {
      const ButcherTable exact = load_rounded_pair(name).value().table;
      const ButcherTable loaded(ARKPairsLoadTable(name.c_str()));
      const int last = exact->stages - 1;
      BOOST_TEST(std::equal(exact->d + 1, exact->d + last, loaded->d + 1));
      const bool needed = exact->q > 5 || name == "ARKPAIRS_CASH_KARP" ||
                          name == "ARKPAIRS_FEHLBERG" || name == "ARKPAIRS_BOGACKI_SHAMPINE";
      for (const sunrealtype floor : {loaded->d[last] - exact->d[last], exact->d[0] - loaded->d[0]})
        BOOST_TEST((needed ? std::abs(floor / kRoundoff - (kSingle ? 3 : 16)) < 1 : floor == 0));

      Solver solver(Stepper::kErk, fall, nullptr, 0, {1, 0});
      solver.select(name);
      ARKodeButcherTable selected = nullptr;
      ERKStepGetCurrentButcherTable(solver.memory(), &selected);
      BOOST_TEST(std::equal(loaded->d, loaded->d + loaded->stages, selected->d));
    }
}

BOOST_AUTO_TEST_SUITE_END()
