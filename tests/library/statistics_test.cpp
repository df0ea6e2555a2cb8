// ARKODE's counts of right-hand-side calls, which must be those of the program's function.
#include "library/run.hpp"

using namespace arkpairs;

namespace {

/// The count in each of its spellings.
std::vector<long> reported_calls(const Run& run) {
  std::vector<long> counts(2);
  long other = 0;
  if (run.stepper() == Stepper::kArk) {
    BOOST_TEST(ARKStepGetNumRhsEvals(run.memory(), &counts[0], &other) == 0);
    BOOST_TEST(other == 0);
    BOOST_TEST(ARKStepGetTimestepperStats(run.memory(), &other, &other, &other, &counts[1], &other,
                                          &other, &other) == 0);
  } else {
    BOOST_TEST(ERKStepGetNumRhsEvals(run.memory(), &counts[0]) == 0);
    BOOST_TEST(
        ERKStepGetTimestepperStats(run.memory(), &other, &other, &other, &counts[1], &other) == 0);
  }
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
  for (const int partition : {0, -1})
    BOOST_TEST(ARKodeGetNumRhsEvals(run.memory(), partition, &counts.emplace_back()) == 0);
#endif
  return counts;
}

void check_counts(const Run& run) {
  for (const long count : reported_calls(run)) BOOST_TEST(count == run.model.calls);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(statistics)

BOOST_AUTO_TEST_CASE(every_spelling_counts_the_calls_of_the_programs_function) {
  const IgnoreLeaks ignored;  // ARKODE frees only as many stages as its latest table has.
  for (const char* name : {"", "ARKODE_CASH_KARP_6_4_5", "STEPANOV_AP", "TUNED6+steady"}) {
    for_each_stepper(name, [](const Setup& setup) {
      Run run(setup);
      run.advance_with_outputs(3, 200);
      check_counts(run);
      run.select("ARKODE_HEUN_EULER_2_1_2");
      run.advance(9, ARK_ONE_STEP);
      check_counts(run);
      run.reinit(0, kStart);
      run.model.calls = 0;
      check_counts(run);
    });
  }
}

// Each of these restarts has the relay answer a call in another way.
BOOST_AUTO_TEST_CASE(so_it_does_with_fixed_steps_roots_and_restarts) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    Run run(setup);
    MUST(run, SetFixedStep, 0.125);
    for (const double stretch : {0.125, 0.05, 0.3}) {
      run.advance(run.time() + stretch);
      run.reset(run.time(), kStart);
      check_counts(run);
    }
    MUST(run, RootInit, 1, [](double, N_Vector y, double* g, void*) {
      *g = NV_Ith_S(y, 0) - kStart[0];
      return 0;
    });
    run.advance(run.time() + 1);
    check_counts(run);
  });
}

BOOST_AUTO_TEST_SUITE_END()
