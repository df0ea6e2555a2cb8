// The suffix +steady, against ARKODE's own settings made by hand.
#include <random>

#include "library/run.hpp"

#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#endif

using namespace arkpairs;

namespace {

int set_adaptivity_method(const Run& run, int method, double first_gain, int pq = 0) {
  std::array<double, 3> gains{first_gain, 0.3, 0.1};
  return (run.stepper() == Stepper::kArk ? ARKStepSetAdaptivityMethod : ERKStepSetAdaptivityMethod)(
      run.memory(), method, 0, pq, gains.data());
}

/// Each of these alone changes the steps.
const std::vector<std::function<void(Run&)>> kControllerSettings {
  [](Run& run) { MUST(run, SetSafetyFactor, 0.5); }, [](Run& run) { MUST(run, SetErrorBias, 7); },
      [](Run& run) { MUST(run, SetFixedStepBounds, 0.9, 3); },
      [](Run& run) { set_adaptivity_method(run, ARK_ADAPT_PI, 0.5); },
      [](Run& run) { set_adaptivity_method(run, ARK_ADAPT_PID, 0.6, 1); },
      [](Run& run) {
        (run.stepper() == Stepper::kArk ? ARKStepSetAdaptivityFn : ERKStepSetAdaptivityFn)(
            run.memory(),
            [](N_Vector, double, double, double, double, double, double, double, int, int,
               double* step, void*) { return *step = 0.02, 0; },
            nullptr);
      },
#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
      [](Run& run) { MUST(run, SetAdaptivityAdjustment, 2); },
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 3)
      [](Run& run) { ARKodeSetAdaptControllerByName(run.memory(), std::string("H211").c_str()); },
#endif
};

State step_ends(Run& run) {
  run.reinit(0, kStart);
  State times;
  // Some mixtures of settings make the steps shrink for ever.
  while (run.time() < 6 && times.size() < 400) {
    run.advance(6, ARK_ONE_STEP);
    times.push_back(run.time());
  }
  return times;
}

State step_ends_with(
    const Setup& setup, const std::function<void(Run&)>& prepare = [](Run&) {}) {
  Run run(setup, 1e-7);
  prepare(run);
  return step_ends(run);
}

void to_steady_and_back(Run& run) {
  run.select("TUNED6+steady");
  run.select("TUNED6");
}

/// With a slope of NaN, every attempt fails the error test.
long attempts_before_giving_up(Run& run) {
  run.reinit(0, kStart);
  MUST(run, SetInitStep, 1);
  run.model.tamper = [](double, N_Vector ydot) { return N_VConst(NAN, ydot), 0; };
  BOOST_TEST(run.try_evolve(1) == ARK_ERR_FAILURE);
  return run.attempts();
}

Setup with_suffix(Setup setup) { return setup.pair += "+steady", setup; }

}  // namespace

BOOST_AUTO_TEST_SUITE(steady)

BOOST_AUTO_TEST_CASE(each_step_aims_at_a_tenth_of_the_tolerance) {
  for (const char* name :
       {"TUNED6+steady", " stepanov_ap+Steady", "ARKODE_ZONNEVELD_5_3_4+steady"}) {
    for_each_stepper(name, [](const Setup& setup) {
      Run run(setup, 1e-7);
      MUST(run, SetInitStep, 0.05);
      const VectorHandle error = make_vector(kStart, run.context());
      const VectorHandle weights = make_vector(kStart, run.context());
      int compared = 0;
      for (int step = 0; step < 12; ++step) {
        const long attempts = run.attempts();
        run.advance(9, ARK_ONE_STEP);
        double last = 0;
        double next = 0;
        MUST(run, GetLastStep, &last);
        MUST(run, GetCurrentStep, &next);
        MUST(run, GetEstLocalErrors, error.get());
        MUST(run, GetErrWeights, weights.get());
        if (run.attempts() > attempts + 1) continue;  // It may not grow after a rejection.
        const double aim = 0.1 / N_VWrmsNorm(error.get(), weights.get());
        BOOST_TEST(std::abs(next / last - std::pow(aim, 1.0 / (run.table()->p + 1))) < 1e-12);
        ++compared;
      }
      BOOST_TEST(compared >= 8);
    });
  }
}

BOOST_AUTO_TEST_CASE(it_overrides_the_programs_settings_and_gives_them_back) {
  for_each_stepper("TUNED6", [](const Setup& plain) {
    const State steady_ends = step_ends_with(with_suffix(plain));
    const State default_ends = step_ends_with(plain);
    BOOST_TEST(steady_ends != default_ends);
    for (const auto& set : kControllerSettings) {
      const State own_ends = step_ends_with(plain, set);
      BOOST_TEST(own_ends != default_ends);
      for (const bool set_first : {true, false}) {
        Run run(plain, 1e-7);
        if (set_first) set(run);
        run.select("TUNED6+steady");
        run.advance(1);
        if (!set_first) set(run);
        BOOST_TEST(step_ends(run) == steady_ends);
        run.select("TUNED6");
        BOOST_TEST(step_ends(run) == own_ends);
      }
    }
  });
}

BOOST_AUTO_TEST_CASE(any_sequence_of_settings_returns_when_the_suffix_goes) {
  std::vector<std::function<void(Run&)>> settings = kControllerSettings;
  settings.emplace_back([](Run& run) {
    (run.stepper() == Stepper::kArk ? ARKStepSetAdaptivityFn : ERKStepSetAdaptivityFn)(
        run.memory(), nullptr, nullptr);
  });
  settings.emplace_back([](Run& run) {
    ARKPAIRS_SHARED(run.stepper(), SetDefaults)(run.memory());
    MUST(run, SStolerances, 1e-7, 1e-7);
  });
#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
  settings.emplace_back([](Run& run) { MUST(run, SetAdaptController, nullptr); });
#endif
  const IgnoreLeaks ignored;  // SetDefaults drops the table without freeing it.
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::string story;
    const auto ends = [&](bool with_suffix) {
      std::mt19937 random(seed);
      Run run({seed % 2 == 0 ? Stepper::kArk : Stepper::kErk, "TUNED6", seed % 4 < 2}, 1e-7);
      story.clear();
      for (int move = 0; move < 4; ++move) {
        const auto setting = random() % settings.size();
        settings[setting](run);
        const bool steady = random() % 2 == 0;
        if (steady && with_suffix) run.select("TUNED6+steady");
        story += " " + std::to_string(setting) + (steady ? " steady" : "");
      }
      run.select("TUNED6");
      return step_ends(run);
    };
    const bool same = ends(true) == ends(false);
    BOOST_TEST(same, "seed " << seed << ":" << story);
  }
}

BOOST_AUTO_TEST_CASE(arkodes_default_controller_returns_with_the_programs_own_table) {
  for_each_stepper("ARKODE_DORMAND_PRINCE_7_4_5", [](const Setup& built_in) {
    const auto there_and_back = [&](Run& run) {
      run.select("TUNED6+steady");
      run.select(built_in.pair);
    };
    BOOST_TEST(step_ends_with(built_in, there_and_back) == step_ends_with(built_in.set_by_hand()));
  });
}

BOOST_AUTO_TEST_CASE(it_allows_20_failures_unless_the_program_has_set_that_limit) {
  for_each_stepper("TUNED6+steady", [](const Setup& setup) {
    Run run(setup);
    BOOST_TEST(attempts_before_giving_up(run) == 20);
    run.select("TUNED6");
    BOOST_TEST(attempts_before_giving_up(run) == 7);
    MUST(run, SetMaxErrTestFails, 3);
    run.select(setup.pair);
    BOOST_TEST(attempts_before_giving_up(run) == 3);
    MUST(run, SetMaxErrTestFails, 0);
    BOOST_TEST(attempts_before_giving_up(run) == 20);
    MUST(run, SetMaxErrTestFails, 9);
    run.select("TUNED6");
    BOOST_TEST(attempts_before_giving_up(run) == 9);
  });
}

BOOST_AUTO_TEST_CASE(optimal_parameters_return_without_undoing_later_settings) {
  const ARKRhsFn nothing = [](double, N_Vector, N_Vector ydot, void*) {
    return N_VConst(0, ydot), 0;
  };
  for (const int imex_order : {0, 3, 4, 5}) BOOST_TEST_CONTEXT("order " << imex_order) {
      const auto ends = [&](bool steady) {
        Run run({Stepper::kArk, ""}, 1e-7);
        void* mem = ARKStepCreate(Model::rhs, imex_order > 0 ? nothing : nullptr, 0, run.y(),
                                  run.context().get());
        ARKStepSetUserData(mem, &run.model);
        ARKStepSetOrder(mem, imex_order);
        ARKStepSetOptimalParams(mem);
        ARKStepSetMaxGrowth(mem, 1.2);
        ARKStepSetExplicit(mem);
        if (steady) BOOST_TEST(set_table_name(Stepper::kArk, mem, "TUNED6+steady") == 0);
        BOOST_TEST(set_table_name(Stepper::kArk, mem, "TUNED6") == 0);
        ARKStepSetInitStep(mem, 1e-6);
        State times(40);
        for (double& t : times) ARKStepEvolve(mem, 9, run.y(), &t, ARK_ONE_STEP);
        ARKStepFree(&mem);
        return times;
      };
      const IgnoreLeaks ignored;  // From 6.7 ARKODE never frees the controller of that call.
      BOOST_TEST(ends(true) == ends(false));
    }
}

BOOST_AUTO_TEST_CASE(set_defaults_acts_as_if_the_suffix_had_never_been) {
  for_each_stepper("TUNED6", [](const Setup& plain) {
    const IgnoreLeaks ignored;
    const auto ends = [&](bool steady_before, bool steady_after) {
      return step_ends_with(plain, [=](Run& run) {
        for (const auto& set : {kControllerSettings[0], kControllerSettings[3]}) set(run);
        if (steady_before) run.select("TUNED6+steady");
        ARKPAIRS_SHARED(run.stepper(), SetDefaults)(run.memory());
        MUST(run, SStolerances, 1e-7, 1e-7);
        steady_after ? to_steady_and_back(run) : run.select("TUNED6");
      });
    };
    BOOST_TEST(ends(true, false) == ends(false, false));
    BOOST_TEST(ends(false, true) == ends(false, false));
  });
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
BOOST_AUTO_TEST_CASE(the_programs_object_is_not_touched_until_evolve_needs_it) {
  for_each_stepper("TUNED6", [](const Setup& plain) {
    static int touches = 0;
    const auto ends = [&](bool steady) {
      Run run(plain, 1e-7);
      const std::shared_ptr<std::remove_pointer_t<SUNAdaptController>> own(
          SUNAdaptController_PI(run.context().get()), SUNAdaptController_Destroy);
      own->ops->space = [](SUNAdaptController, long* reals, long* integers) {
        return ++touches, *reals = *integers = 0, 0;
      };
      MUST(run, SetAdaptController, own.get());
      MUST(run, SetErrorBias, 7);
      if (steady) run.select("TUNED6+steady");
      SUNAdaptController_SetErrorBias(own.get(), 3);
      touches = 0;
      run.select("TUNED6");
      BOOST_TEST(touches == 0);
      State times = step_ends(run);

      set_adaptivity_method(run, ARK_ADAPT_PI, 0.5);
      touches = 0;
      to_steady_and_back(run);
      step_ends(run);
      BOOST_TEST(touches == 0);
      return times;
    };
    BOOST_TEST(ends(true) == ends(false));
  });
}
#endif

BOOST_AUTO_TEST_CASE(the_variable_decides_on_the_suffix_too) {
  const Setup pair{Stepper::kArk, "TSITOURAS"};
  const Setup built_in{Stepper::kArk, "ARKODE_CASH_KARP_6_4_5"};
  for (const Setup& wanted : {pair, with_suffix(pair), with_suffix(built_in)}) {
    const State expected = step_ends_with(wanted);
    const ScopedVariable table("ARKPAIRS_TABLE", wanted.pair);
    for (const char* own : {"", "TUNED6", "TUNED6+steady"}) {
      BOOST_TEST(step_ends_with({Stepper::kArk, own}) == expected);
    }
    const IgnoreLeaks ignored;  // SetDefaults drops the table without freeing it.
    const auto start_afresh = [](Run& run) {
      ARKStepSetDefaults(run.memory());
      MUST(run, SStolerances, 1e-7, 1e-7);
    };
    BOOST_TEST(step_ends_with({Stepper::kArk, ""}, start_afresh) == expected);
  }
}

BOOST_AUTO_TEST_CASE(it_may_follow_a_file_unless_it_is_part_of_its_name, *needs_user_tables()) {
  const Setup plain{Stepper::kErk, "TSITOURAS"};
  const ScratchDirectory scratch;
  const std::string text = file_text(table_file("tsitouras"));
  for (const auto& [value, expected] :
       {std::pair(scratch.write("c++.rk", text) + "+steady", with_suffix(plain)),
        {scratch.write("named+steady", text), plain}}) {
    const State ends = step_ends_with(expected);
    const ScopedVariable table("ARKPAIRS_TABLE", value);
    BOOST_TEST(step_ends_with({Stepper::kErk, ""}) == ends);
  }
}

BOOST_AUTO_TEST_CASE(fixed_steps_stay_as_they_are) {
  for_each_stepper("TUNED6", [](const Setup& plain) {
    const auto fix = [](Run& run) { MUST(run, SetFixedStep, 0.25); };
    BOOST_TEST(step_ends_with(with_suffix(plain), fix) == step_ends_with(plain, fix));
  });
}

BOOST_AUTO_TEST_CASE(a_bad_suffix_is_refused_and_changes_nothing) {
  Run run({Stepper::kArk, "TUNED6"}, 1e-7);
  for (const auto& [name, message] : {std::pair("TUNED+stedy", "the only one is +steady"),
                                      {"tunde+steady", "did you mean ARKPAIRS_TUNED"},
                                      {"+steady", "must follow the name"},
                                      {"TUNED+steady+steady", "unknown table"}}) {
    BOOST_TEST(run.try_select(name) == ARK_ILL_INPUT);
    BOOST_TEST(mentions(last_error_text(), message));
  }
  BOOST_TEST(ARKStepSetTableName(run.memory(), "ARKODE_ARK324L2SA_DIRK_4_2_3",
                                 "ARKODE_ARK324L2SA_ERK_4_2_3+steady") == ARK_ILL_INPUT);
  BOOST_TEST(step_ends(run) == step_ends_with(run.setup));
  BOOST_TEST(ARKPairsHasDenseOutput("TUNED6+steady") == 1);
  BOOST_TEST(ARKPairsLoadTable("TUNED6+steady") == nullptr);
  BOOST_TEST(mentions(last_error_text(), "SetTableName"));
}

BOOST_AUTO_TEST_SUITE_END()
