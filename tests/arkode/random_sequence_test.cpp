#include <random>

#include "arkode/run.hpp"

using namespace arkpairs;

namespace {

/// Plays calls drawn from `seed`, which do not depend on how the run's table was set.
void play_random_calls(Run& run, unsigned seed) {
  std::mt19937 random(seed);
  const auto uniform = [&random](double low, double high) {
    return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
  };
  const auto new_state = [&](std::size_t size) {
    State values(size);
    for (double& value : values) value = uniform(0.3, 0.9);
    return values;
  };
  const auto step_on = [&] { run.advance(run.time() + uniform(0.001, 0.2)); };
  // With fixed steps, no error test can hide a wrong slope.
  if (seed % 2 == 0) MUST(run, SetFixedStep, 0.03125);
  step_on();
  for (int move = 0; move < 40; ++move) {
    const std::size_t size = run.state().size();
    const double inside = run.within_last_step(static_cast<double>(random() % 4) / 3);
    switch (random() % 12) {
      case 0:
        run.advance(run.time() + 1, ARK_ONE_STEP);
        break;
      case 1:
        run.note_error(inside, run.query(inside));
        break;
      case 2:
        run.stop_at(run.within_last_step(1) + uniform(0.01, 0.2));
        run.reset(run.time(), run.state());  // SUNDIALS 6 keeps the stop time otherwise.
        step_on();
        break;
      case 3:
        run.model.p = uniform(1, 1.5);
        run.reset(inside, new_state(size));
        step_on();
        break;
      case 4:
        run.reinit(inside, new_state(size));
        step_on();
        break;
      case 5:
        run.resize(run.within_last_step(1), new_state(2 + 2 * (random() % 3)));
        step_on();
        break;
      case 6:
        if (run.setup.stages() == 7) run.use(random() % 2 == 0 ? "TSITOURAS" : "STEPANOV_AP");
        break;
      case 7:
        MUST(
            run, SetPostprocessStageFn,
            random() % 2 == 0 ? nullptr : +[](double, N_Vector, void*) { return 0; });
        break;
      case 8: {
        const double fail_after = run.within_last_step(1) + uniform(0, 0.1);
        run.model.tamper = [fail_after](double t, N_Vector) { return t > fail_after ? -1 : 0; };
        BOOST_TEST(run.try_evolve(fail_after + 1) == ARK_RHSFUNC_FAIL);
        run.model.tamper = nullptr;
        run.advance(fail_after + 0.5);
        break;
      }
      default:
        step_on();
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_sequences_match_the_table_set_by_hand) {
  unsigned seed = 0;
  for_each_setup([&seed](const Setup& setup) {
    for (int repeat = 0; repeat < 6; ++repeat) BOOST_TEST_CONTEXT("seed " << ++seed) {
        Run run(setup);
        Run by_hand(setup.set_by_hand());
        play_random_calls(run, seed);
        play_random_calls(by_hand, seed);
        BOOST_TEST(run.error < 1e-6);
        BOOST_TEST(run.error <= 2 * by_hand.error + 10 * kTolerance);
        BOOST_TEST(run.model.calls <= by_hand.model.calls);
        if (seed % 2 == 0)
          BOOST_TEST(max_gap(run.query(run.within_last_step(1)),
                             by_hand.query(by_hand.within_last_step(1))) < 1e-11);
      }
  });
}
