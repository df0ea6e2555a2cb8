#include "library/cosine_growth.hpp"
#include "library/run.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(dense_output)

BOOST_AUTO_TEST_CASE(the_methods_order_at_step_ends) {
  for_each_setup([](const Setup& setup) {
    const auto error_with = [&](double step) {
      Run run(setup);
      MUST(run, SetFixedStep, step);
      while (run.time() < 4) run.advance(4, ARK_ONE_STEP);
      return run.error;
    };
    const double longest = setup.order() == 5 ? 0.125 : 0.5;
    // The pairs with the smallest leading error still show their later terms.
    const double order = std::log2(error_with(longest) / error_with(longest / 4)) / 2;
    BOOST_TEST(order > setup.order() - 0.25);
    BOOST_TEST(order < setup.order() + (setup.order() < 7 ? 2.2 : 2.5));
  });
}

BOOST_AUTO_TEST_CASE(the_same_local_order_between_them) {
  for_each_setup([](const Setup& setup) {
    // ARKODE has no polynomial beyond the quintic.
    BOOST_TEST(std::abs(local_order_of_outputs(setup) - std::min(setup.order(), 6)) < 0.25);
  });
  // ARKODE's own quintic overwrites a slope that it needs.
  BOOST_TEST(std::abs(local_order_of_outputs({Stepper::kErk, "TUNED6", false, true}) - 5) < 0.25);
}

BOOST_AUTO_TEST_CASE(table_4_gives_the_papers_interpolant) {
  // Typed from the paper, apart from the catalogue on purpose.
  const std::vector<State> beta{
      {1, 0, 0, 0, 0, 0, 0},
      {-4489. / 1638, 0, 35152. / 8701, -118. / 9, 48000. / 1469, -246. / 11, 3. / 2},
      {21170. / 7371, 0, -1441232. / 234927, 2596. / 81, -339200. / 4407, 574. / 11, -4},
      {-2540. / 2457, 0, 202124. / 78309, -472. / 27, 60800. / 1469, -615. / 22, 5. / 2}};
  for_each_stepper("STEPANOV_AP", [&](const Setup& setup) {
    Run run(setup, 1e-4);
    MUST(run, SetInitStep, 2.0);
    std::vector<State> slopes;
    run.model.tamper = [&slopes](double, N_Vector ydot) {
      return slopes.push_back(values_of(ydot)), 0;
    };
    while (run.time() < 20) {
      const double t0 = run.time();
      const State y0 = run.state();
      run.advance(20, ARK_ONE_STEP);
      const double h = run.time() - t0;
      std::vector<State> stages(slopes.end() - 7, slopes.end());
      stages[0] = {y0[0] * std::cos(t0), -y0[0] * y0[1] * y0[1] * std::cos(t0)};
      for (const double theta : {0.0, 0.1, 0.5, 2.0 / 3, 0.9, 1.0}) {
        State expected = y0;
        for (std::size_t k = 0; k < 4; ++k) {
          for (std::size_t j = 0; j < 14; ++j)
            expected[j % 2] += h * beta[k][j / 2] * std::pow(theta, k + 1) * stages[j / 2][j % 2];
        }
        BOOST_TEST(max_gap(run.query(t0 + theta * h), expected) < 1e-13);
      }
    }
    long failures = 0;
    MUST(run, GetNumErrTestFails, &failures);
    BOOST_TEST(failures > 0);
  });
}

BOOST_AUTO_TEST_CASE(outputs_and_roots_cost_no_calls_also_after_reinit) {
  for_each_setup([](const Setup& setup) {
    std::vector<long> totals;
    for (const bool with_roots : {false, true}) {
      long calls = 0;
      Solver solver(setup.stepper, cosine_growth, &calls, 0, {1});
      solver.select(setup.pair);
      ARKPAIRS_CHECKED(solver, SStolerances, 1e-7, 1e-7);
      if (with_roots)
        ARKPAIRS_CHECKED(solver, RootInit, 1, [](double, N_Vector y, double* g, void*) {
          return *g = NV_Ith_S(y, 0) - 2, 0;
        });
      for (int pass = 0; pass < 2; ++pass) {
        int roots = 0;
        for (int output = 1; output <= 2000;)
          solver.evolve(output / 100.0) == ARK_ROOT_RETURN ? ++roots : ++output;
        long counted = 0;
        BOOST_TEST(ARKPairsGetNumRhsCalls(solver.memory(), &counted) == 0);
        BOOST_TEST(counted == calls);
        BOOST_TEST(calls <= (setup.stages() - 1) * solver.attempts() + 8);
        BOOST_TEST(roots == (with_roots ? 7 : 0));
        BOOST_TEST(std::abs(solver.state()[0] - std::exp(std::sin(20.0))) < 1e-4);
        totals.push_back(std::exchange(calls, 0));
        N_VConst(1, solver.y());
        setup.stepper == Stepper::kArk
            ? ARKStepReInit(solver.memory(), cosine_growth, nullptr, 0, solver.y())
            : ERKStepReInit(solver.memory(), cosine_growth, 0, solver.y());
      }
    }
    BOOST_TEST(totals == std::vector<long>(4, totals[0]));
  });
}

BOOST_AUTO_TEST_CASE(derivatives_are_free_and_right) {
  for_each_setup([](const Setup& setup) {
    Run run(setup);
    run.advance(1);
    const long before = run.model.calls;
    const double t = run.within_last_step(0.4);
    BOOST_TEST(std::abs(run.query(t, 1)[0] - run.exact(t)[0] * std::cos(t)) < 1e-5);
    BOOST_TEST(run.model.calls == before);
  });
}

BOOST_AUTO_TEST_CASE(another_interpolant_type_or_degree_is_left_to_arkode) {
  const std::vector<std::array<int, 2>> choices{
      {ARK_INTERP_LAGRANGE, 4}, {ARK_INTERP_HERMITE, 3}, {ARK_INTERP_HERMITE, 1}};
  for (const auto& choice : choices) {
    for_each_setup([&](const Setup& setup) {
      const auto output = [&](const Setup& which) {
        Run run(which);
        MUST(run, SetInterpolantType, choice[0]);
        MUST(run, SetInterpolantDegree, choice[1]);
        MUST(run, SetFixedStep, 0.125);
        run.advance_with_outputs(2.05);
        return run.state();
      };
      BOOST_TEST(max_gap(output(setup), output(setup.set_by_hand())) < 1e-12);
    });
  }
  // ARKODE lowers the degree to 4 for a method of order 5.
  check_scenario([](Run& run) {
    MUST(run, SetInterpolantDegree, 5);
    run.advance_with_outputs(3);
  });
}

BOOST_AUTO_TEST_SUITE_END()
