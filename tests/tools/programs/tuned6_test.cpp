// What docs/choosing.md promises of TUNED6, and the faults that it warns of in other pairs.
#include <algorithm>
#include <cmath>

#include "comparison/rough.hpp"
#include "comparison/study.hpp"
#include "tools/programs/shell.hpp"

using namespace arkpairs;

namespace {

double rough_figure(const std::string& name, const std::string& table, double tolerance) {
  const std::vector<RoughMeasure>& all = rough_measures();
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const auto& one) { return one.name == name; });
  BOOST_REQUIRE(found != all.end());
  return found->take({table, Stepper::kErk, tolerance});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tuned6)

BOOST_AUTO_TEST_CASE(it_saves_calls_at_equal_error_and_at_equal_tolerance) {
  Study study;
  study.problems = choose_problems({"DETEST", "ORBITS", "EXTRA", "UNSEEN"});
  study.tables = {kBaselineTable, "TSITOURAS", "TUNED6", "TUNED6+steady"};
  study.modes = {{Stepper::kErk, 0}, {Stepper::kErk, 200}};
  const Results results = run_study(study);
  for (const auto& [mode, bound] : {std::pair(0U, 0.70), std::pair(1U, 0.80)}) {
    const Ranking ranking = rank_tables(study, results, mode);
    BOOST_TEST(ranking.cases >= 130);
    BOOST_TEST(ranking.relative_calls.at(2) / ranking.relative_calls.at(1) <= bound);
    BOOST_TEST(ranking.relative_calls.at(3) / ranking.relative_calls.at(2) <=
               (ARKPAIRS_SUNDIALS_AT_LEAST(7, 3) ? 0.95 : 0.91));
    const EqualTolerance overall = compare_at_equal_tolerance(study, results, mode);
    BOOST_TEST(overall.relative_calls.at(2) < 0.8);
    BOOST_TEST(overall.relative_error.at(2) < 0.5);
    BOOST_REQUIRE(std::abs(study.tolerances.at(16) - 1e-6) < 1e-12);
    const EqualTolerance usual = compare_at_equal_tolerance(study, results, mode, 16);
    BOOST_TEST(usual.cases == 45);
    BOOST_TEST(usual.relative_calls.at(2) < 1);
    BOOST_TEST(usual.relative_error.at(2) < 1);
  }
}

BOOST_AUTO_TEST_CASE(it_is_at_most_twice_as_bad_as_dormand_prince_on_rough_problems) {
  for (const RoughMeasure& measure : rough_measures()) {
    const std::vector<double> own = sweep(measure, "TUNED6", Stepper::kErk);
    const std::vector<double> baseline = sweep(measure, kBaselineTable, Stepper::kErk);
    for (std::size_t i = 0; i < own.size(); ++i) {
      BOOST_TEST_CONTEXT(measure.name << " at " << measure.tolerances[i]) {
        BOOST_TEST(std::isfinite(baseline[i]));
        // Dormand-Prince may lose a single pulse at one tolerance, which is too few for a ratio.
        const bool is_rare_event = measure.name == "lost" && baseline[i] == 1;
        if (!is_rare_event) BOOST_TEST(own[i] <= 2 * baseline[i]);
      }
    }
    BOOST_TEST(measure.summarise(own) <= 2 * measure.summarise(baseline), measure.name);
    BOOST_TEST(measure.summarise(sweep(measure, "TUNED6+steady", Stepper::kErk)) <=
                   2 * measure.summarise(baseline),
               measure.name << " with steady steps");
  }
  BOOST_TEST(rough_figure("negative", "TUNED6", 1e-6) == 0);
}

BOOST_AUTO_TEST_CASE(the_rough_problems_show_the_faults_of_other_pairs) {
  const auto over_baseline = [](const char* name, const char* table, double tolerance) {
    return rough_figure(name, table, tolerance) / rough_figure(name, kBaselineTable, tolerance);
  };
  BOOST_TEST(over_baseline("lost", "TUNED", 1e-3) > 3);
  BOOST_TEST(over_baseline("clock", "TUNED", 1e-8) > 5);
  BOOST_TEST(over_baseline("float", "TUNED", 1e-9) > 5);
  BOOST_TEST(over_baseline("drift", "BOGACKI_SHAMPINE", 1e-3) > 10);
  BOOST_TEST(over_baseline("jump", "BOGACKI_SHAMPINE", 1e-6) > 10);
  BOOST_TEST(over_baseline("stiff", "ARKODE_HEUN_EULER_2_1_2", 1e-3) < 1);
  BOOST_TEST(rough_figure("negative", "STEPANOV_AP", 1e-6) > 0);
  BOOST_TEST(over_baseline("ball", "ARKODE_CASH_KARP_6_4_5", 1e-4) > 10);
  BOOST_TEST(over_baseline("crests", "TUNED6", 1e-4) < 0.1);
}

BOOST_AUTO_TEST_CASE(the_errors_across_rough_forces_vanish_with_the_tolerance) {
  // A wrong exact solution would leave millions of tolerances.
  for (const char* name : {"pulse", "jump", "kink", "limit"})
    BOOST_TEST(rough_figure(name, "TUNED6", 1e-9) < 100, name);
}

BOOST_AUTO_TEST_CASE(the_program_prints_a_row_for_any_table) {
  const ScratchDirectory scratch;
  const Finished run =
      run_in(scratch, "compare --rough --tolerances 1e-3 --tables tuned6,ARKODE_VERNER_8_5_6," +
                          data_file("fehlberg-6-stages.rk") + "+steady");
  BOOST_TEST(run.status == 0, run.err);
  for (const std::string table : {kBaselineTable, "ARKPAIRS_TUNED6", "ARKODE_VERNER_8_5_6",
                                  "ARKPAIRS_PLAIN_FEHLBERG+steady"}) {
    BOOST_TEST(mentions(run.out, "\n" + table + " "));
    BOOST_TEST(mentions(file_text(scratch.path("results/rough.csv")), table + ",drift,1.000e-03,"));
  }
  scratch.write("tuned", file_text(table_file("tuned")));
  scratch.write("tsitouras.txt", file_text(table_file("tsitouras")));
  scratch.write("mine", file_text(data_file("fehlberg-6-stages.rk")));
  const Finished files = run_in(
      scratch,
      "compare --problems A1 --tolerances 1e-6 --no-plots --tables tuned,tsitouras.txt,mine");
  for (const char* name :
       {"ARKPAIRS_TUNED ", "ARKPAIRS_FILE_TSITOURAS ", "ARKPAIRS_PLAIN_FEHLBERG "})
    BOOST_TEST(mentions(files.out, name), files.err);
  BOOST_TEST(run_line("compare --rough --problems A1").status != 0);
}

BOOST_AUTO_TEST_CASE(the_default_comparison_has_higher_orders_and_equal_tolerances) {
  const ScratchDirectory scratch;
  const Finished run = run_in(scratch, "compare --problems A1 --tolerances 1e-6 --no-plots");
  BOOST_TEST(mentions(run.out, "at equal tolerance"));
  const std::string csv = file_text(scratch.path("results/equal_tolerance.csv"));
  BOOST_TEST(mentions(csv, "ERKStep,0,ARKODE_DORMAND_PRINCE_7_4_5,1.000e-06,1.0000,1,1\n"));
  BOOST_TEST(mentions(csv, "ARKStep,200,ARKODE_FEHLBERG_13_7_8,"));
}

BOOST_AUTO_TEST_SUITE_END()
