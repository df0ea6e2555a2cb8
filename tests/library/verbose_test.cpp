#include <fcntl.h>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

/// What `body` writes to standard error with this table forced.
std::string commentary_on(const char* table, const std::function<void()>& body) {
  const ScopedVariable verbose("ARKPAIRS_VERBOSE", "1");
  const ScopedVariable forced("ARKPAIRS_TABLE", table);
  const ScratchDirectory scratch;
  const int file = open(scratch.write("errors", "").c_str(), O_WRONLY);
  const int original = dup(STDERR_FILENO);
  dup2(file, STDERR_FILENO);
  const std::string thrown = error_from(body);
  dup2(original, STDERR_FILENO);
  close(original);
  close(file);
  BOOST_TEST(mentions(thrown, "nothing was thrown"));
  return file_text(scratch.path("errors"), std::ios::in);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verbose)

BOOST_AUTO_TEST_CASE(a_forced_pair_is_announced_once) {
  long calls = 0;
  const std::string text = commentary_on("TUNED6", [&calls] {
    Run run({Stepper::kErk, "ARKODE_CASH_KARP_6_4_5"});
    MUST(run, SetOrder, 3);
    run.reinit(0, kStart);
    run.advance(1, ARK_ONE_STEP);
    calls = run.model.calls;
  });
  BOOST_TEST(text == "[ARKPAIRS] ERKStep uses ARKPAIRS_TUNED6\n[ARKPAIRS] ARKPAIRS_TUNED6: " +
                         std::to_string(calls) +
                         " calls reached the right-hand side, 0 were saved\n");
}

BOOST_AUTO_TEST_CASE(an_integrator_with_an_implicit_part_is_said_to_be_skipped) {
  const std::string text = commentary_on("TUNED6", [] {
    const Context context;
    const VectorHandle y = make_vector(kStart, context);
    void* mem = ARKStepCreate(Model::rhs, Model::rhs, 0, y.get(), context.get());
    ARKStepSetOrder(mem, 3);
    ARKStepFree(&mem);
  });
  BOOST_TEST(mentions(text, "has an implicit part"));
  BOOST_TEST(std::count(text.begin(), text.end(), '\n') == 1);
}

BOOST_AUTO_TEST_CASE(fixed_steps_are_said_to_cost_more_if_they_do) {
  const auto fixed_steps_with = [](const char* own) {
    return commentary_on("STEPANOV_AP", [own] {
      Run run({Stepper::kErk, own});
      MUST(run, SetFixedStep, 0.125);
      run.advance_with_outputs(1);
    });
  };
  const std::string text = fixed_steps_with("ARKODE_KNOTH_WOLKE_3_3");
  BOOST_TEST(
      mentions(text, "costs more: 6 calls a step, where the program's own table has at most 3"));
  BOOST_TEST(text.find("costs more") == text.rfind("costs more"));
  BOOST_TEST(!mentions(fixed_steps_with("ARKODE_CASH_KARP_6_4_5"), "costs more"));
}

BOOST_AUTO_TEST_SUITE_END()
