// What README.md and docs/choosing.md promise of TUNED7.
#include <algorithm>
#include <cmath>

#include "comparison/rough.hpp"
#include "comparison/study.hpp"
#include "tools/programs/shell.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

constexpr const char* kSteady7 = "TUNED7+steady";
constexpr const char* kVerner = "ARKODE_VERNER_13_7_8";

bool has_verner(boost::unit_test::test_unit_id /*test*/) {
  const std::vector<std::string> rivals = built_in_rivals();
  return std::count(rivals.begin(), rivals.end(), kVerner) > 0;
}

/// Its calls at equal error over the rival's, on the 45 problems, in each mode.
std::vector<double> calls_over(const std::string& rival, Study study) {
  study.problems = choose_problems({"DETEST", "ORBITS", "EXTRA", "UNSEEN"});
  study.tables = {rival, kSteady7};
  const Results results = run_study(study);
  std::vector<double> ratios;
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode) {
    const Ranking ranking = rank_tables(study, results, mode);
    BOOST_TEST(ranking.cases >= 120);
    ratios.push_back(ranking.relative_calls.at(1));
  }
  return ratios;
}

/// y' = -50 (y - level), watched for y = level, which it only approaches.
bool decay_has_root(Stepper stepper, const char* table, double level, double tolerance) {
  const auto decay = [](double, N_Vector y, N_Vector ydot, void* data) {
    return NV_Ith_S(ydot, 0) = -50 * (NV_Ith_S(y, 0) - *static_cast<double*>(data)), 0;
  };
  Solver solver(stepper, decay, &level, 0, {1 - level});
  solver.select(table);
  ARKPAIRS_CHECKED(solver, SStolerances, tolerance, tolerance);
  ARKPAIRS_CHECKED(solver, RootInit, 1, [](double, N_Vector y, double* g, void* data) {
    return *g = NV_Ith_S(y, 0) - *static_cast<double*>(data), 0;
  });
  return solver.evolve(5) == ARK_ROOT_RETURN;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tuned7)

BOOST_AUTO_TEST_CASE(it_beats_tuned6_without_outputs, *boost::unit_test::label("slow")) {
  Study study;
  study.modes = {{Stepper::kArk, 0}, {Stepper::kErk, 0}, {Stepper::kErk, 200}};
  const std::vector<double> calls = calls_over("TUNED6+steady", study);
  BOOST_TEST(calls.at(0) <= 0.93);
  BOOST_TEST(calls.at(1) <= 0.93);
  BOOST_TEST(calls.at(2) <= 1.15);
}

BOOST_AUTO_TEST_CASE(it_beats_verner_at_small_errors,
                     *boost::unit_test::label("slow") *
                         boost::unit_test::precondition(has_verner)) {
  Study study;
  study.modes = {{Stepper::kErk, 0}};
  study.errors = {1e-9, 1e-10, 1e-11};
  BOOST_TEST(calls_over(std::string(kVerner) + "+steady", study).at(0) < 1);
}

BOOST_AUTO_TEST_CASE(it_is_at_most_twice_as_bad_as_dormand_prince_on_rough_problems,
                     *boost::unit_test::label("slow")) {
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    for (const RoughMeasure& measure : rough_measures()) {
      const double own = measure.summarise(sweep(measure, kSteady7, stepper));
      const bool never = measure.name == "negative" || measure.name == "crests";
      const double bound =
          never ? 0 : 2 * measure.summarise(sweep(measure, kBaselineTable, stepper));
      BOOST_TEST(std::isfinite(bound), measure.name);
      BOOST_TEST(own <= bound, measure.name << ": " << own << " > " << bound);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_decay_has_no_false_root) {
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    for (const char* table : {"TUNED7", kSteady7}) {
      for (const double tolerance : {1e-3, 1e-6, 1e-9}) BOOST_TEST_CONTEXT(table << tolerance) {
          BOOST_TEST(!decay_has_root(stepper, table, 0, tolerance));
          BOOST_TEST(!decay_has_root(stepper, table, 1, tolerance));
        }
    }
    // So accurate a solution is rounded to the level itself.
    BOOST_TEST(decay_has_root(stepper, kSteady7, 1, 1e-13));
  }
}

BOOST_AUTO_TEST_SUITE_END()
