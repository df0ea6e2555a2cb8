// The rough comparison in single precision, where a few roundoffs are as large as a tolerance.
#include "checks.hpp"
#include "comparison/rough.hpp"
#include "library/methods/method.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

constexpr std::array kPairs{"TUNED6", "TUNED6+steady", "TUNED7+steady"};

BOOST_AUTO_TEST_CASE(in_single_precision_no_rough_figure_is_over_twice_dormand_princes) {
  for (const RoughMeasure& measure : rough_measures()) {
    if (measure.name == "clock") continue;  // A float cannot count seconds from 1.7e9.
    const auto figure = [&measure](const char* table) {
      const bool loose_only = measure.tolerances.back() > 1e-5;
      std::vector<double> values;
      for (const double tolerance : loose_only ? measure.tolerances : std::vector{1e-5, 1e-6})
        values.push_back(measure.take({table, Stepper::kErk, tolerance}));
      return measure.summarise(values);
    };
    const double baseline = figure("ARKODE_DORMAND_PRINCE_7_4_5");
    for (const char* pair : kPairs) {
      const double own = figure(pair);
      BOOST_TEST((std::isfinite(own) && own <= 2 * baseline),
                 pair << ", " << measure.name << ": " << own << " for " << baseline);
    }
  }
}

// There atol equals rtol. With a far smaller one, any noise in the estimate shows near each 0.
BOOST_AUTO_TEST_CASE(nor_does_an_oscillator_with_a_small_atol_take_more_calls) {
  const ARKRhsFn swing = [](sunrealtype, N_Vector y, N_Vector ydot, void* calls) {
    NV_Ith_S(ydot, 0) = NV_Ith_S(y, 1);
    NV_Ith_S(ydot, 1) = -NV_Ith_S(y, 0);
    return ++*static_cast<long*>(calls), 0;
  };
  for (const double rtol : {1e-5, 1e-6}) {
    const auto calls_with = [&](const char* table, bool loaded) {
      long calls = 0;
      Solver solver(Stepper::kErk, swing, &calls, 0, {0, 1});
      loaded ? solver.set_table(ButcherTable(ARKPairsLoadTable(table)).get())
             : solver.select(table);
      ARKPAIRS_CHECKED(solver, SStolerances, rtol, 1e-9);
      solver.evolve(30);
      return calls;
    };
    const long baseline = calls_with("ARKODE_DORMAND_PRINCE_7_4_5", false);
    BOOST_TEST(calls_with("TUNED6", true) <= baseline);
    for (const char* pair : kPairs) BOOST_TEST(calls_with(pair, false) <= baseline, pair);
  }
}
