#include "tools/try/search.hpp"

#include <cmath>

#include "checks.hpp"

using namespace arkpairs::trial;

BOOST_AUTO_TEST_SUITE(factor_search)

BOOST_AUTO_TEST_CASE(it_comes_near_the_own_error_from_either_side) {
  for (const double start : {0.003, 0.2, 0.9, 1.1, 40.0}) {
    for (const double slope : {0.8, 1.0, 1.25}) {
      std::vector<Probe> probes;
      while (const std::optional<double> factor = next_factor(probes)) {
        probes.push_back(
            {*factor, start * std::pow(*factor, slope), 0.3 * std::pow(*factor, -0.2)});
      }
      double best = 0;
      for (const Probe& probe : probes) {
        if (keeps_accuracy(probe, probes)) best = std::max(best, probe.error);
      }
      BOOST_TEST(probes.size() <= kRunsPerTable);
      BOOST_TEST(best > 0.5, start << " and " << slope << " reach only " << best);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lucky_cancellation_does_not_count) {
  const std::vector<Probe> probes{{1, 0.5, 0.9}, {3, 1.4, 0.7}, {10, 0.1, 0.5}};
  BOOST_TEST(keeps_accuracy(probes[0], probes));
  BOOST_TEST(!keeps_accuracy(probes[2], probes));
}

BOOST_AUTO_TEST_CASE(a_table_is_dropped_only_if_no_factor_could_win) {
  BOOST_TEST(cannot_win({{1, 0.5, 0.9, 5}}, 0.5));
  BOOST_TEST(!cannot_win({{1, 0.01, 0.9, 5}}, 0.5));
  BOOST_TEST(!cannot_win({{1, 30, 0.5, 2}}, 0.5));  // A tighter run may cost no more.
}

BOOST_AUTO_TEST_CASE(a_stability_limit_shows_though_the_first_steps_follow_the_tolerance) {
  BOOST_TEST(ignores_tolerance({{0.01, 0.5, 0.765}, {1, 20, 0.754}}));
  BOOST_TEST(!ignores_tolerance({{0.5, 0.5, 0.765}, {1, 1, 0.7}}));
}

BOOST_AUTO_TEST_SUITE_END()
