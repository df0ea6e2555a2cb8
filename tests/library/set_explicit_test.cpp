// ARKStep with both functions, which the program then tells which of them to integrate.
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <deque>

#include "library/run.hpp"
#include "library/thunks/thunks.hpp"

using namespace arkpairs;

namespace {

/// Each function is the whole model, so the two together run at twice its speed.
class TwoFunctions : public Run {
 public:
  explicit TwoFunctions(bool by_hand = false) : Run({Stepper::kArk, "", true, by_hand}, 1e-7) {
    ARKStepFree(&memory_);
    memory_ = (by_hand ? ARKPAIRS_REAL(ARKStepCreate) : ARKStepCreate)(Model::rhs, Model::rhs, 0,
                                                                       y(), context_.get());
    MUST(*this, SetUserData, &model);
    MUST(*this, SStolerances, 1e-7, 1e-7);
    check_flag(ARKStepSetNonlinearSolver(memory_, solver_), "SetNonlinearSolver");
  }
  ~TwoFunctions() { SUNNonlinSolFree(solver_); }

  void restart() {
    t_ = 0;
    y_ = make_vector(kStart, context_);
    check_flag(ARKStepReInit(memory_, Model::rhs, Model::rhs, 0, y()), "ReInit");
  }
  void set_defaults() {
    ARKStepSetDefaults(memory_);
    ARKStepSetNonlinearSolver(memory_, solver_);
  }
  State end() { return evolve(1), state(); }

 private:
  SUNNonlinearSolver solver_ = SUNNonlinSol_FixedPoint(y(), 0, context_.get());
};

void check_runs_as_if_created_explicit(TwoFunctions& run, const std::string& pair) {
  Run plain({Stepper::kArk, pair}, 1e-7);
  run.model.calls = 0;
  plain.advance_with_outputs(3);
  run.advance_with_outputs(3);
  BOOST_TEST(run.selected() == plain.selected());
  BOOST_TEST(run.state() == plain.state());
  BOOST_TEST(run.model.calls == plain.model.calls);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(set_explicit)

BOOST_AUTO_TEST_CASE(it_takes_a_pair_by_name_with_the_savings) {
  for (const char* pair : {"TUNED6", "STEPANOV_AP+steady"}) {
    TwoFunctions run;
    BOOST_TEST(run.try_select(pair) == ARK_ILL_INPUT);
    BOOST_TEST(ARKStepSetExplicit(run.memory()) == 0);
    run.select(pair);
    check_runs_as_if_created_explicit(run, pair);
    long calls = 0;
    BOOST_TEST(ARKPairsGetNumRhsCalls(run.memory(), &calls) == 0);
    BOOST_TEST(calls == run.model.calls);
  }
}

BOOST_AUTO_TEST_CASE(it_takes_the_variable_however_it_became_explicit) {
  const ScopedVariable table("ARKPAIRS_TABLE", "TUNED6");
  for (const bool by_table : {false, true}) {
    TwoFunctions run;
    BOOST_TEST(run.selected() == "");
    by_table ? run.select("ARKODE_CASH_KARP_6_4_5") : void(ARKStepSetExplicit(run.memory()));
    check_runs_as_if_created_explicit(run, "TUNED6");
  }
}

BOOST_AUTO_TEST_CASE(every_way_back_gives_what_arkode_alone_gives) {
  const IgnoreLeaks ignored;  // SetDefaults drops the tables without freeing them.
  const auto imex_tables = [](TwoFunctions& run) {
    ARKStepSetTableNum(run.memory(), ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_ARK324L2SA_ERK_4_2_3);
  };
  using Call = std::function<void(TwoFunctions&)>;
  const std::vector<Call> beginnings{[](TwoFunctions&) {}, imex_tables,
                                     [](TwoFunctions& run) { MUST(run, SetOrder, 3); }};
  const std::vector<Call> ways_back{[](TwoFunctions& run) { ARKStepSetImEx(run.memory()); },
                                    [](TwoFunctions& run) { ARKStepSetImplicit(run.memory()); },
                                    [](TwoFunctions& run) { run.restart(); },
                                    [](TwoFunctions& run) { run.set_defaults(); }, imex_tables};
  for (const bool forced : {false, true}) {
    const ScopedVariable table("ARKPAIRS_TABLE", forced ? "TUNED6+steady" : "");
    for (std::size_t i = 0; i < beginnings.size() * ways_back.size(); ++i) {
      const auto end_of = [&](bool by_hand) {
        TwoFunctions run(by_hand);
        beginnings[i % beginnings.size()](run);
        ARKStepSetExplicit(run.memory());
        if (!by_hand && !forced) run.select("TUNED6+steady");
        BOOST_TEST(run.selected() == (by_hand ? "" : "ARKPAIRS_TUNED6"));
        ways_back[i / beginnings.size()](run);
        BOOST_TEST(run.selected() == "");
        return run.end();
      };
      BOOST_TEST(end_of(false) == end_of(true), "case " << i);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_named_pair_returns_with_the_explicit_mode_if_it_has_room) {
  const IgnoreLeaks ignored;  // Free knows only the stages of the latest table.
  TwoFunctions run;
  ARKStepSetExplicit(run.memory());
  run.select("TUNED6");
  run.advance(1);
  run.restart();
  ARKStepSetExplicit(run.memory());
  BOOST_TEST(run.selected() == "ARKPAIRS_TUNED6");
  run.advance(1);
  BOOST_TEST(run.error < 1e-6);

  run.restart();
  BOOST_TEST(run.end() == TwoFunctions(true).end());
  run.restart();
  ARKStepSetExplicit(run.memory());  // Freeing would now go beyond the implicit stages.
  BOOST_TEST(run.selected() == "");
  run.advance(1);
  BOOST_TEST(run.error < 1e-5);
}

BOOST_AUTO_TEST_CASE(a_refused_mode_leaves_the_pair) {
  Run run({Stepper::kArk, "TUNED6"});
  BOOST_TEST(ARKStepSetImEx(run.memory()) == ARK_ILL_INPUT);
  BOOST_TEST(ARKStepSetImplicit(run.memory()) == ARK_ILL_INPUT);
  BOOST_TEST(ARKStepSetExplicit(run.memory()) == 0);
  BOOST_TEST(run.selected() == "ARKPAIRS_TUNED6");
}

BOOST_AUTO_TEST_CASE(imex_integrators_leave_most_relays_to_explicit_ones) {
  const std::deque<TwoFunctions> many(kThunkCount);
  long calls = 0;
  BOOST_TEST(ARKPairsGetNumRhsCalls(Run({Stepper::kErk, ""}).memory(), &calls) == ARK_SUCCESS);
}

BOOST_AUTO_TEST_SUITE_END()
