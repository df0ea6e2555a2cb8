// The decisions by time, on given seconds.
#include "tools/try/timing.hpp"

#include "tools/programs/shell.hpp"
#include "tools/try/report.hpp"

using namespace arkpairs::trial;

BOOST_AUTO_TEST_SUITE(timing)

// In each list: the program's own table, a pair, and then both with the fast vector.
BOOST_AUTO_TEST_CASE(the_fewest_calls_win_among_runs_that_are_about_as_fast) {
  BOOST_TEST(choose_by_time({{100, false, {1, 1}}, {60, false, {1.05, 1.08}}}) == 1U);
}

BOOST_AUTO_TEST_CASE(what_was_clearly_slower_is_not_advised) {
  BOOST_TEST(choose_by_time({{100, false, {1, 1.1}}, {60, false, {1.3, 1.2}}}) == 0U);
}

BOOST_AUTO_TEST_CASE(one_disturbed_or_lucky_run_decides_nothing) {
  BOOST_TEST(choose_by_time({{100, false, {1, 1}}, {60, false, {3, 0.9}}}) == 1U);
  BOOST_TEST(choose_by_time({{100, false, {0.7, 1.3, 1.4}}, {60, false, {1, 1}}}) == 1U);
}

BOOST_AUTO_TEST_CASE(the_fast_vector_is_advised_where_it_pays_and_only_there) {
  const auto choice = [](double own_with_it, double pair_with_it) {
    return choose_by_time({{100, false, {1, 1}},
                           {60, false, {0.9, 0.9}},
                           {100, true, {own_with_it, own_with_it}},
                           {60, true, {pair_with_it, pair_with_it}}});
  };
  BOOST_TEST(choice(0.97, 0.86) == 1U);
  BOOST_TEST(choice(0.2, 0.3) == 2U);
  BOOST_TEST(choice(0.3, 0.2) == 3U);
}

BOOST_AUTO_TEST_CASE(the_fast_vector_can_be_advised_alone) {
  Result result;
  result.own = {{"MINE"}, 100, 2, 1e-6};
  result.advice = Measurement{{"", 1, true}, 100, 0.5, 1e-6};
  result.own.timed_seconds = 2;
  result.advice->timed_seconds = 0.5;
  const Program program({"./app"}, {{"ARKPAIRS_ACCELERATE", "0"}});
  const std::string report = format_result(result, program);
  BOOST_TEST(mentions(report, "in 75% less time, run\n  ARKPAIRS_ACCELERATE=1 LD_PRELOAD="));
  BOOST_TEST(!mentions(report, "ARKPAIRS_TABLE"));
}

BOOST_AUTO_TEST_CASE(timed_and_recorded_seconds_have_a_column_each) {
  Result result;
  result.own = {{"MINE"}, 100, 2, 1e-6, 1e-7, "", 1.5};
  result.runs = {{{"TIMED", 1e-4 / 1000}, 50, 1, 1e-6, 1e-7, "", 0.75}, {{"OTHER"}, 80, 3}};
  BOOST_TEST(mentions(squeezed(format_result(result, Program({"./app"}, {}))),
                      "seconds timed error final\n"
                      "MINE (own) 100 2.00 1.50 1.0e-06 1.0e-07\n"
                      "TIMED 1e-07 50 -50% 1.00 0.75 1.0e-06 1.0e-07\n"
                      "OTHER 1 80 -20% 3.00 unknown unknown\n"));
  BOOST_TEST(label_of(result.runs[0].setting) == "TIMED at factor 1e-07");
}

BOOST_AUTO_TEST_SUITE_END()
