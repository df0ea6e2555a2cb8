#include <future>

#include "library/run.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_CASE(threads_get_the_results_of_a_single_thread) {
  const auto work = [](int thread, const std::string& prefix) {
    State results;
    const std::string own = ARKPAIRS_USER_TABLES ? prefix + std::to_string(thread) : "CASH_KARP";
    if (ARKPAIRS_USER_TABLES)
      check_flag(ARKPairsRegisterScaled(own.c_str(), "CASH_KARP", 2), "ARKPairsRegisterScaled");
    for (int i = 0; i < 60; ++i) {
      const std::string pair =
          i % 5 == 0 ? own : ARKPairsGetPairName((thread + i) % kCataloguePairs);
      Run run({i % 2 == 0 ? Stepper::kArk : Stepper::kErk, pair}, 1e-6);
      run.advance_with_outputs(1 + thread / 8.0, 10);
      results.insert(results.end(), {run.state()[0], static_cast<double>(run.model.calls)});
    }
    return results;
  };
  std::vector<std::future<State>> threads(16);
  int started = 0;
  for (auto& thread : threads) thread = std::async(std::launch::async, work, started++, "THREAD_");
  for (int i = 0; i < started; ++i)
    BOOST_TEST(threads[static_cast<std::size_t>(i)].get() == work(i, "ALONE_"));
}

BOOST_AUTO_TEST_CASE(an_integrator_can_move_between_threads) {
  Run moving({Stepper::kArk, "TUNED"});
  Run staying({Stepper::kArk, "TUNED"});
  for (int i = 1; i <= 8; ++i) {
    std::async(std::launch::async, [&] { moving.advance(0.25 * i); }).get();
    staying.advance(0.25 * i);
  }
  BOOST_TEST(moving.state() == staying.state());
}
