#include <regex>

#include "comparison/reference.hpp"
#include "comparison/study.hpp"
#include "tools/programs/shell.hpp"
#include "tools/support/csv.hpp"

using namespace arkpairs;

namespace {

double number_after(const std::string& text, const std::string& pattern) {
  std::smatch match;
  BOOST_TEST_REQUIRE(std::regex_search(text, match, std::regex(pattern + R"(\s*([-+.e\d]+))")),
                     pattern << " in " << text);
  return std::stod(match[1]);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(comparison)

BOOST_AUTO_TEST_CASE(problems_reach_their_known_end_values) {
  std::istringstream lines(file_text(data_file("end-values.txt")));
  int checked = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string name;
    if (!(words >> name) || name == "#") continue;
    const Problem& problem = *choose_problems({name}).at(0);
    for (const long double value : Reference(problem).at(problem.end)) {
      long double expected = 0;
      BOOST_REQUIRE(words >> expected);
      BOOST_TEST(std::abs(value - expected) < (name == "AREN" ? 1e-11L : 1e-13L),
                 name << " is off by " << value - expected);
    }
    ++checked;
  }
  BOOST_TEST(checked == 27);
}

BOOST_AUTO_TEST_CASE(the_reference_is_accurate_between_its_steps) {
  const Reference growth(*choose_problems({"A3"}).at(0));
  const Reference orbit(*choose_problems({"D5"}).at(0));
  long double largest = 0;
  for (int i = 0; i < 2000; ++i) {
    const long double u =
        1e-5L * i * std::sqrt(450.0L * i);  // The eccentric anomaly, densest at the start.
    largest = std::max(
        {largest, std::abs(growth.at(u)[0] - std::exp(std::sin(u))),
         std::abs(orbit.at(u - 0.9L * std::sin(u))[2] + std::sin(u) / (1 - 0.9L * std::cos(u)))});
  }
  BOOST_TEST(largest < 2e-13L);
}

BOOST_AUTO_TEST_CASE(equal_error_is_interpolated_and_never_extrapolated) {
  std::vector<Sample> samples;
  for (const double error : tolerance_range(3e-3, 3e-9, 2))
    samples.push_back({error, error, std::pow(error, -0.2)});
  BOOST_TEST(at_equal_error(samples, 1e-5, &Sample::calls).value() == 10,
             boost::test_tools::tolerance(1e-12));
  BOOST_TEST(!at_equal_error(samples, 1e-9, &Sample::calls));
}

BOOST_AUTO_TEST_CASE(calls_at_equal_error_on_detest) {
  Study study;
  study.problems = choose_problems({"DETEST"});
  study.tables = {kBaselineTable, "STEPANOV_AP", "BOGACKI_SHAMPINE", "TSITOURAS", "TUNED"};
  study.modes = {{Stepper::kArk, 0}, {Stepper::kErk, 0}};
  const Results results = run_study(study);
  for (std::size_t mode = 0; mode < 2; ++mode) {
    const Ranking ranking = rank_tables(study, results, mode);
    const std::vector<double>& calls = ranking.relative_calls;
    BOOST_TEST(ranking.cases >= 70);
    BOOST_TEST(calls.at(1) <= 0.93);
    BOOST_TEST(calls.at(2) <= 0.84);
    BOOST_TEST(calls.at(4) / calls.at(3) <= 0.95);
  }
}

BOOST_AUTO_TEST_CASE(tuned_is_also_ahead_of_tsitouras_on_unseen_problems) {
  Study study;
  study.problems = choose_problems({"UNSEEN"});
  study.tables = {"TSITOURAS", "TUNED"};
  study.modes = {{Stepper::kArk, 0}};
  BOOST_TEST(rank_tables(study, run_study(study), 0).relative_calls.at(1) < 0.98);
}

BOOST_AUTO_TEST_CASE(the_program_writes_a_ranking_csv_and_plots) {
  const ScratchDirectory scratch;
  const Finished run = run_in(scratch, "compare --problems a3,D1 --stepper erk --tables tuned," +
                                           data_file("fehlberg-6-stages.rk"));
  BOOST_TEST(run.status == 0, run.err);
  BOOST_TEST(mentions(run.err, "[2/2]"));
  BOOST_TEST(number_after(run.out, "ARKPAIRS_TUNED") <
             number_after(run.out, "ARKPAIRS_PLAIN_FEHLBERG"));
  BOOST_TEST(mentions(file_text(scratch.path("results/runs.csv")),
                      "ERKStep,200,ARKPAIRS_TUNED,D1,1.000e-06,"));
  BOOST_TEST(mentions(file_text(scratch.path("results/ranking.csv")),
                      "ERKStep,0,ARKODE_DORMAND_PRINCE_7_4_5,1.0000"));
  for (const char* image : {"results/ranking.png", "results/A3.png"})
    BOOST_TEST(is_png(scratch.path(image)));
  BOOST_TEST(mentions(run_line("compare --problems Z9").err, "unknown problem 'Z9'"));
  BOOST_TEST(run_line("compare --tables tunde").status == 1);
  BOOST_TEST(csv_field("=1+1") == "'=1+1");
  BOOST_TEST(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
}

BOOST_AUTO_TEST_CASE(the_papers_figures_are_redrawn) {
  const ScratchDirectory scratch;
  BOOST_TEST(run_in(scratch, "figure2 && compare --figure3 --output-dir .").status == 0);
  for (const char* image : {"figure2.png", "figure3.png"}) BOOST_TEST(is_png(scratch.path(image)));
  BOOST_TEST(number_after(file_text(scratch.path("figure3.csv")), "A3,STEPANOV_AP,1.000e-08,") <
             1e-7);
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(short_examples)

BOOST_AUTO_TEST_CASE(they_print_right_answers) {
  const std::string selected = run_line("select_by_name").out;
  BOOST_TEST(number_after(selected, "largest error") < 2e-5);
  BOOST_TEST(number_after(selected, "outputs,") < 700);
  BOOST_TEST(number_after(run_line("select_by_name ARKODE_DORMAND_PRINCE_7_4_5").out, "outputs,") >
             2000);
  BOOST_TEST(run_line("select_by_name typo").status == 1);
  BOOST_TEST(number_after(run_line("every_pair").out, "TUNED.* error") < 1e-4);
  // The root of 10 - 49.05 t + 245.25 (1 - exp(-t / 5)).
  BOOST_TEST(mentions(run_line("bouncing_ball").out, "t = 1.4992  bounce"));
}

BOOST_AUTO_TEST_CASE(the_benchmark_compares_at_equal_error) {
  const Finished run = run_line("benchmark --sections plei --rounds 1");
  BOOST_TEST(run.status == 0, run.err);
  for (const char* row : {"ARKStep ARKODE_DORMAND_PRINCE_7_4_5", "ERKStep TUNED6, fast vector",
                          R"(ERKStep TUNED7\+steady, fast vector)", "odeint dopri5"}) {
    BOOST_TEST(std::abs(std::log10(number_after(run.out, row)) + 6) < 0.2);
  }
}

BOOST_AUTO_TEST_SUITE_END()
