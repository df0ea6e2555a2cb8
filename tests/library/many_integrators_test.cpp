#include <deque>

#include "library/run.hpp"
#include "library/thunks/thunks.hpp"

#if defined(__GLIBC__)
#include <malloc.h>
#endif

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(many_integrators)

BOOST_AUTO_TEST_CASE(thousands_live_at_once_and_any_more_lose_only_the_savings) {
  static_assert(kThunkCount >= 4000);
  std::deque<Run> runs;
  for (std::size_t i = 0; i < kThunkCount; ++i) {
    Model model;
    model.p = 1 + static_cast<double>(i) / kThunkCount;
    runs.emplace_back(Setup{i % 2 == 0 ? Stepper::kArk : Stepper::kErk, "TUNED"}, 1e-6, model);
  }
  double largest = 0;
  for (const double t : {0.1, 0.2}) {
    for (Run& run : runs) {
      run.advance(t);
      largest = std::max(largest, run.error);
    }
  }
  BOOST_TEST(largest < 1e-4);

  // Those beyond the limit run the pair as by hand, and are still safe from a step callback.
  const ScopedVariable table("ARKPAIRS_TABLE", "TUNED");
  for_each_stepper("TUNED", [](const Setup& setup) {
    Run extra({setup.stepper, ""});
    Run by_hand(setup.set_by_hand());
    extra.advance_with_outputs(1);
    by_hand.advance_with_outputs(1);
    BOOST_TEST(extra.selected() == "ARKPAIRS_TUNED");
    BOOST_TEST(extra.state() == by_hand.state());
    long calls = 0;
    BOOST_TEST(ARKPairsGetNumRhsCalls(extra.memory(), &calls) == ARK_ILL_INPUT);
    BOOST_TEST(mentions(last_error_text(), "limit of 4096"));

    extra.reset(0, kStart);
    MUST(extra, SetFixedStep, 0.03125);
    MUST(extra, SetPostprocessStepFn,
         [](double, N_Vector y, void*) { return NV_Ith_S(y, 0) /= 2, 0; });
    for (int step = 0; step < 4; ++step) extra.evolve(1, ARK_ONE_STEP);
    BOOST_TEST(std::abs(16 * extra.state()[0] - extra.exact(0.125)[0]) < 1e-10);
  });
  runs.pop_back();
  long calls = 0;
  BOOST_TEST(ARKPairsGetNumRhsCalls(Run({Stepper::kErk, ""}).memory(), &calls) == ARK_SUCCESS);
}

#if defined(__GLIBC__)
// Under AddressSanitizer the heap's size reads as 0, and its own leak check takes over.
BOOST_AUTO_TEST_CASE(memory_stays_flat_over_100000_cycles) {
  std::size_t settled = 0;
  for (int cycle = 0; cycle < 100000; ++cycle) {
    if (cycle == 2000) settled = mallinfo2().uordblks;
    Run run({cycle % 2 == 0 ? Stepper::kArk : Stepper::kErk, "TUNED", cycle % 4 < 2});
    MUST(run, SetFixedStep, 0.1);
    run.advance(0.05);
  }
  BOOST_TEST(mallinfo2().uordblks <= settled + 20000);
}
#endif

BOOST_AUTO_TEST_SUITE_END()
