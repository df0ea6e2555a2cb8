// ARKODE allocates its stages once, and would write past them.
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

/// Twice the model, half of it implicit or all of it explicit.
class SplitRun : public Run {
 public:
  SplitRun() : Run({Stepper::kArk, ""}, 1e-6) {}
  ~SplitRun() { SUNNonlinSolFree(solver_); }

  void add_implicit_part() {
    check_flag(ARKStepReInit(memory_, Model::rhs, Model::rhs, time(), y()), "ReInit");
    check_flag(ARKStepSetNonlinearSolver(memory_, solver_), "SetNonlinearSolver");
  }

 private:
  SUNNonlinearSolver solver_ = SUNNonlinSol_FixedPoint(y(), 0, context_.get());
};

}  // namespace

BOOST_AUTO_TEST_SUITE(stage_room)

BOOST_AUTO_TEST_CASE(a_larger_pair_is_refused_after_any_evolve_that_has_allocated) {
  for_each_stepper("", [](const Setup& setup) {
    for (const double tout : {0.0, 1.0}) {
      Run run(setup);
      BOOST_TEST((run.try_evolve(tout) < 0) == (tout == 0));
      const bool allocated = run.table() != nullptr;
      BOOST_TEST(run.try_select("TUNED") == (allocated ? ARK_ILL_INPUT : ARK_SUCCESS));
      if (allocated) BOOST_TEST(mentions(last_error_text(), "before the first Evolve"));
      run.advance(2);
      BOOST_TEST(run.error < 1e-6);
    }
  });
}

BOOST_AUTO_TEST_CASE(so_it_is_after_an_allocation_that_arkpairs_has_not_seen) {
  Run run({Stepper::kErk, ""});
  run.model.tamper = [](double, N_Vector) { return -1; };
  double t = 0;
  const double tout = ARKPAIRS_SUNDIALS_AT_LEAST(7, 3) ? 1 : 0;
  BOOST_TEST(ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(ERKStep, Evolve))(run.memory(), tout, run.y(), &t,
                                                                   ARK_NORMAL) < 0);
  BOOST_TEST(run.try_select("TUNED") == ARK_ILL_INPUT);
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
BOOST_AUTO_TEST_CASE(and_after_arkode_init) {
  Run run({Stepper::kErk, "ARKODE_CASH_KARP_6_4_5"});
  BOOST_TEST(ARKodeInit(run.memory()) == 0);
  BOOST_TEST(run.try_select("TUNED") == ARK_ILL_INPUT);
}
#endif

BOOST_AUTO_TEST_CASE(a_larger_table_or_order_is_refused_after_a_pair) {
  for_each_stepper("TUNED", [](const Setup& setup) {
    Run run(setup);
    run.advance(1);
    BOOST_TEST(run.try_select("ARKODE_FEHLBERG_13_7_8") == ARK_ILL_INPUT);
    BOOST_TEST(mentions(last_error_text(), "needs 13 stages"));
    BOOST_TEST(run.selected() == "ARKPAIRS_TUNED");
    run.advance(2);
    BOOST_TEST(run.error < 1e-6);
    run.reinit(0, kStart);
    MUST(run, SetOrder, 8);
    BOOST_TEST(run.try_evolve(1) == ARK_ILL_INPUT);
    run.select("TUNED");
  });
}

BOOST_AUTO_TEST_CASE(a_forced_pair_that_does_not_fit_leaves_the_program_its_table) {
  const ScopedVariable table("ARKPAIRS_TABLE", "TUNED");
  SplitRun run;
  MUST(run, SetOrder, 3);
  run.add_implicit_part();
  run.evolve(1);
  run.reinit(0, kStart);
  run.advance(1);
  BOOST_TEST(run.selected() == "");
  BOOST_TEST(run.table()->q == 3);
  BOOST_TEST(run.error < 1e-4);
}

BOOST_AUTO_TEST_CASE(a_forced_pair_gives_the_program_its_order_back) {
  const ScopedVariable table("ARKPAIRS_TABLE", "TUNED");
  for (const bool has_run : {false, true}) {
    SplitRun run;
    MUST(run, SetOrder, 5);
    if (has_run) run.advance(0.5);
    run.add_implicit_part();
    // The ImEx tables of order 5 have 8 stages.
    BOOST_TEST(run.try_evolve(1) == (has_run ? ARK_ILL_INPUT : ARK_SUCCESS));
    if (has_run) {
      ARKStepSetTableNum(run.memory(), ARKODE_ARK437L2SA_DIRK_7_3_4, ARKODE_ARK437L2SA_ERK_7_3_4);
      BOOST_TEST(run.try_evolve(1) == ARK_SUCCESS);
    }
    BOOST_TEST(run.table()->q == (has_run ? 4 : 5));
  }
}

BOOST_AUTO_TEST_CASE(no_default_table_has_more_stages_than_assumed) {
  for (int order = 0; order <= 9; ++order) {
    SplitRun imex;
    imex.add_implicit_part();
    Run ark({Stepper::kArk, ""});
    Run erk({Stepper::kErk, ""});
    for (Run* run : {static_cast<Run*>(&imex), &ark, &erk}) {
      MUST(*run, SetOrder, order);
      MUST(*run, SetFixedStep, 0.01);
      if (run->try_evolve(0.01) < 0) continue;  // This version has no such order.
      BOOST_TEST(run->table()->stages <= most_default_stages(order, run == &imex),
                 "order " << order);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
