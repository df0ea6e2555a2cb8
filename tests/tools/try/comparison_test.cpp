// Which errors count as no worse than the program's own.
#include "tools/try/comparison.hpp"

#include <functional>

#include "checks.hpp"
#include "tools/try/findings.hpp"

namespace {

using arkpairs::trial::Distance;
using arkpairs::trial::Gap;

bool is_no_worse(const std::function<void(Gap& outputs, Gap& step_ends)>& change) {
  Distance own;
  own.gaps[arkpairs::kOutput].points = own.gaps[arkpairs::kStepEnd].points = 10;
  own.gaps[arkpairs::kOutput].overall = 1e-5;
  own.gaps[arkpairs::kOutput].at_end = 4e-6;
  own.gaps[arkpairs::kStepEnd].overall = 1e-7;
  Distance run = own;
  change(run.gaps[arkpairs::kOutput], run.gaps[arkpairs::kStepEnd]);
  return worst_ratio(run, own).value <= 1;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(comparison)

BOOST_AUTO_TEST_CASE(a_poor_interpolant_does_not_excuse_poor_steps) {
  BOOST_TEST(is_no_worse([](Gap&, Gap& steps) { steps.overall = 9e-8; }));
  BOOST_TEST(!is_no_worse([](Gap&, Gap& steps) { steps.overall = 2e-7; }));
}

BOOST_AUTO_TEST_CASE(the_end_and_each_entry_count_by_themselves) {
  BOOST_TEST(!is_no_worse([](Gap& outputs, Gap&) { outputs.by_entry[1] = 8e-6; }));
  BOOST_TEST(!is_no_worse([](Gap& outputs, Gap&) { outputs.at_end = 8e-6; }));
}

BOOST_AUTO_TEST_CASE(an_early_transient_does_not_excuse_the_end_but_rounding_does) {
  const auto ends_no_worse = [](double own_at_end, double at_end, double size_at_end) {
    Distance own;
    Gap& outputs = own.gaps[arkpairs::kOutput];
    outputs.points = 10;
    outputs.overall = 1e-3;
    outputs.at_end = own_at_end;
    outputs.size_at_end = size_at_end;
    Distance run = own;
    run.gaps[arkpairs::kOutput].at_end = at_end;
    return worst_ratio(run, own).value <= 1;
  };
  BOOST_TEST(ends_no_worse(1e-9, 1.9e-9, 1));
  BOOST_TEST(!ends_no_worse(1e-9, 3e-9, 1));
  BOOST_TEST(ends_no_worse(1e-16, 1e-13, 1));
  BOOST_TEST(!ends_no_worse(1e-16, 1e-13, 1e-9));  // That is no rounding of a decayed state.
}

BOOST_AUTO_TEST_CASE(a_problem_is_judged_by_those_whose_error_is_of_its_size) {
  const arkpairs::trial::ProblemErrors own{{1, {1e-9, 1}}, {2, {1e-4, 1}}, {3, {3e-4, 1}}};
  const auto is_allowed = [&own](std::uint64_t problem, double error) {
    return worst_problem_ratio({{problem, {error, 1}}}, own, 1e-13) <= 1;
  };
  BOOST_TEST(is_allowed(1, 1e-9));
  BOOST_TEST(!is_allowed(1, 2e-9));
  BOOST_TEST(is_allowed(2, 3e-4));
  BOOST_TEST(!is_allowed(2, 6e-4));
}

BOOST_AUTO_TEST_CASE(the_end_of_each_problem_counts_by_itself) {
  Distance own;
  Gap& outputs = own.gaps[arkpairs::kOutput];
  outputs.points = 10;
  outputs.overall = 1e-3;
  outputs.by_problem.at_end = {{1, {1e-9, 1}}, {2, {1e-3, 1}}};
  const auto ends_no_worse = [&own](double error) {
    Distance run = own;
    run.gaps[arkpairs::kOutput].by_problem.at_end[1].error = error;
    return worst_ratio(run, own).value <= 1;
  };
  BOOST_TEST(ends_no_worse(1.9e-9));
  BOOST_TEST(!ends_no_worse(3e-9));
}

BOOST_AUTO_TEST_CASE(a_sample_of_the_steps_needs_a_margin) {
  BOOST_TEST(!is_no_worse([](Gap&, Gap& steps) { steps.unshared_sample = true; }));
}

BOOST_AUTO_TEST_CASE(a_run_that_is_worse_only_at_the_step_ends_is_named_on_that_condition) {
  const auto own = std::make_unique<arkpairs::Record>();
  own->calls = 100;
  const std::vector<arkpairs::trial::Judged> runs{{{{"WORSE", 9}, 50}, 8, 5, false},
                                                  {{{"DENSE", 2}, 70}, 3, 5, true}};
  BOOST_TEST(!dense_output_hint(runs, *own).has_value());
  own->series[arkpairs::kQuery].size = 2;
  BOOST_TEST(mentions(dense_output_hint(runs, *own).value_or(""),
                      "DENSE at factor 2 is as accurate, from 30% fewer"));
}

BOOST_AUTO_TEST_SUITE_END()
