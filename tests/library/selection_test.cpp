#include "library/run.hpp"

using namespace arkpairs;

namespace {

/// Every output of a short run, for comparisons bit for bit.
State outputs_of(Run& run) {
  State outputs;
  for (int i = 1; i <= 20; ++i) {
    run.advance(0.3 * i);
    for (const double value : run.state()) outputs.push_back(value);
  }
  outputs.push_back(static_cast<double>(run.model.calls));
  return outputs;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(selection)

BOOST_AUTO_TEST_CASE(case_and_prefix_do_not_matter) {
  for (const char* name : {"ARKPAIRS_STEPANOV_AP", "stepanov_ap", "ArkPairs_Stepanov_AP"}) {
    for_each_stepper(name, [](const Setup& setup) {
      const Run run(setup);
      BOOST_TEST(run.selected() == "ARKPAIRS_STEPANOV_AP");
      BOOST_TEST(run.table()->c[2] == 21.0 / 65);
    });
  }
}

BOOST_AUTO_TEST_CASE(arkodes_own_tables_behave_bit_for_bit_as_before) {
  for (const char* name :
       {"", "ARKODE_DORMAND_PRINCE_7_4_5", "ARKODE_CASH_KARP_6_4_5", "ARKODE_VERNER_8_5_6"}) {
    for_each_stepper(name, [](const Setup& setup) {
      Run run(setup);
      Run stock(setup.set_by_hand());
      BOOST_TEST(run.selected() == "");
      BOOST_TEST(outputs_of(run) == outputs_of(stock));
    });
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_name_gets_a_suggestion_and_changes_nothing) {
  for (const char* current : {"TSITOURAS", "ARKODE_FEHLBERG_6_4_5"}) {
    for_each_stepper(current, [](const Setup& setup) {
      Run run(setup);
      const std::vector<std::array<const char*, 2>> typos{
          {"ARKPAIRS_STEPANOF_AP", "mean ARKPAIRS_STEPANOV_AP?"},
          {"bogacki", "mean ARKPAIRS_BOGACKI_SHAMPINE?"},
          {"ARKODE_DORMAND_PRINCE", "mean ARKODE_DORMAND_PRINCE_7_4_5?"},
          {"", "no table"},
          {nullptr, "NULL"},
          {"ARKODE_ERK_NONE", "no table"}};
      for (const auto& [typo, message] : typos) {
        BOOST_TEST(run.try_select(typo) == ARK_ILL_INPUT);
        BOOST_TEST(mentions(last_error_text(), message));
      }
      Run untouched(setup);
      BOOST_TEST(outputs_of(run) == outputs_of(untouched));
    });
  }
}

BOOST_AUTO_TEST_CASE(whatever_names_arkode_accepts_are_accepted) {
  const Context context;
  const VectorHandle y = make_vector(kStart, context);
  const auto stages_after = [&](auto set_names, const char* implicit, const char* explicit_name) {
    void* mem = ARKStepCreate(Model::rhs, Model::rhs, 0, y.get(), context.get());
    std::array<ARKodeButcherTable, 2> tables{};
    const int flag = set_names(mem, implicit, explicit_name);
    ARKStepGetCurrentButcherTables(mem, &tables[0], &tables[1]);
    std::vector<int> outcome{flag};
    for (ARKodeButcherTable table : tables) outcome.push_back(table == nullptr ? 0 : table->stages);
    ARKStepFree(&mem);
    return outcome;
  };
  const std::vector<const char*> names{"",
                                       "none",
                                       "ARKODE_DIRK_NONE",
                                       "ARKODE_ERK_NONE",
                                       "ARKODE_SDIRK_2_1_2",
                                       "ARKODE_VERNER_8_5_6",
                                       "ARKODE_ARK324L2SA_DIRK_4_2_3",
                                       "ARKODE_ARK324L2SA_ERK_4_2_3"};
  for (const char* implicit : names) {
    for (const char* explicit_name : names) BOOST_TEST_CONTEXT(implicit << ", " << explicit_name) {
        BOOST_TEST(stages_after(ARKStepSetTableName, implicit, explicit_name) ==
                   stages_after(ARKPAIRS_REAL(ARKStepSetTableName), implicit, explicit_name));
      }
  }
}

BOOST_AUTO_TEST_CASE(an_implicit_part_is_refused) {
  const Run run({Stepper::kArk, "TSITOURAS"});
  BOOST_TEST(ARKStepSetTableName(run.memory(), "ARKODE_SDIRK_2_1_2", "TUNED") == ARK_ILL_INPUT);
  BOOST_TEST(mentions(last_error_text(), "no implicit partner"));
  BOOST_TEST(ARKStepSetTableName(run.memory(), "TUNED", "ARKODE_ERK_NONE") == ARK_ILL_INPUT);
  BOOST_TEST(mentions(last_error_text(), "cannot be the implicit table"));
  BOOST_TEST(ERKStepSetTableName(run.memory(), "TUNED") == ARK_ILL_INPUT);
  BOOST_TEST(ARKStepSetTableName(nullptr, "ARKODE_DIRK_NONE", "TUNED") == ARK_MEM_NULL);
  BOOST_TEST(run.selected() == "ARKPAIRS_TSITOURAS");

  void* imex = ARKStepCreate(Model::rhs, Model::rhs, 0, run.y(), run.context().get());
  BOOST_TEST(ARKStepSetTableName(imex, "ARKODE_DIRK_NONE", "TUNED") == ARK_ILL_INPUT);
  BOOST_TEST(mentions(last_error_text(), "has an implicit part"));
  BOOST_TEST(ARKStepSetTableName(imex, "ARKODE_ARK324L2SA_DIRK_4_2_3",
                                 "ARKODE_ARK324L2SA_ERK_4_2_3") == 0);
  BOOST_TEST(ARKStepReInit(imex, Model::rhs, nullptr, 0, run.y()) == 0);
  BOOST_TEST(ARKStepSetTableName(imex, "ARKODE_DIRK_NONE", "TUNED") == 0);
  BOOST_TEST(ARKStepReInit(imex, Model::rhs, Model::rhs, 0, run.y()) == 0);
  BOOST_TEST(ARKPairsGetSelectedPair(imex) == nullptr);
  ARKStepFree(&imex);
}

BOOST_AUTO_TEST_CASE(a_pair_can_replace_a_table_in_mid_run) {
  // This table has 7 stages too, but its last is not the slope at the step's end.
  for_each_stepper("ARKODE_ARK437L2SA_ERK_7_3_4", [](const Setup& setup) {
    if (!kEndSlopeIsLazy && setup.stepper == Stepper::kErk)
      return;  // ARKODE itself gets that wrong.
    Run run(setup);
    MUST(run, SetFixedStep, 0.0625);
    run.evolve(9, ARK_ONE_STEP);
    run.anchor(run.time(), run.state());
    run.select("STEPANOV_AP");
    for (int step = 0; step < 3; ++step) run.advance(9, ARK_ONE_STEP);
    BOOST_TEST(run.error < 1e-10);
  });
}

BOOST_AUTO_TEST_CASE(a_later_order_or_table_makes_it_step_aside) {
  const std::vector<std::function<void(Run&)>> changes{
      [](Run& run) { MUST(run, SetOrder, 5); },
      [](Run& run) { run.select("ARKODE_DORMAND_PRINCE_7_4_5"); },
      [](Run& run) { run.set_table(ButcherTable(ARKPairsLoadTable("DORMAND_PRINCE")).get()); },
      [](Run& run) {
        run.stepper() == Stepper::kArk
            ? ARKStepSetTableNum(run.memory(), ARKODE_DIRK_NONE, ARKODE_FEHLBERG_6_4_5)
            : ERKStepSetTableNum(run.memory(), ARKODE_FEHLBERG_6_4_5);
      },
      // As from a file that was compiled without the redirect header.
      [](Run& run) {
        const ButcherTable table(ARKodeButcherTable_LoadERK(ARKODE_CASH_KARP_6_4_5));
        run.stepper() == Stepper::kArk
            ? ARKPAIRS_REAL(ARKStepSetTables)(run.memory(), 5, 4, nullptr, table.get())
            : ARKPAIRS_REAL(ERKStepSetTable)(run.memory(), table.get());
      }};
  for (const auto& change : changes) {
    for_each_setup([&](const Setup& setup) {
      Run run(setup, 1e-5);
      Run stock(setup.set_by_hand(), 1e-5);
      change(run);
      change(stock);
      BOOST_TEST(outputs_of(run) == outputs_of(stock));
      BOOST_TEST(run.selected() == "");
    });
  }
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 5)
BOOST_AUTO_TEST_CASE(command_line_options_select_and_replace_a_pair) {
  const Run run({Stepper::kErk, ""});
  const auto set_option = [&run](std::string key, std::string value) {
    std::array<char*, 3> arguments{key.data(), key.data(), value.data()};
    return ARKodeSetOptions(run.memory(), "arkode", nullptr, 3, arguments.data());
  };
#ifdef ARKPAIRS_REDIRECT_H  // The header misses ARKODE's own calls.
  BOOST_TEST(set_option("arkode.table_name", "TUNED") == ARK_ILL_INPUT);
  BOOST_TEST(ERKStepSetTableName(run.memory(), "TUNED") == 0);
#else
  BOOST_TEST(set_option("arkode.table_name", "TUNED") == 0);
#endif
  BOOST_TEST(run.selected() == "ARKPAIRS_TUNED");
  BOOST_TEST(set_option("arkode.order", "3") == 0);
  BOOST_TEST(run.selected() == "");
}
#endif

BOOST_AUTO_TEST_CASE(the_c_interface_lists_names_and_survives_bad_arguments) {
  BOOST_TEST(kCataloguePairs == 14);
  BOOST_TEST(ARKPairsGetPairName(0) == "ARKPAIRS_BOGACKI_SHAMPINE");
  BOOST_TEST(ARKPairsGetPairName(-1) == nullptr);
  BOOST_TEST(ARKPairsGetPairName(ARKPairsGetNumPairs()) == nullptr);
  BOOST_TEST(ARKPairsLoadTable(nullptr) == nullptr);
  BOOST_TEST(ARKPairsLoadTable("tsitoras") == nullptr);
  BOOST_TEST(mentions(last_error_text(), "ARKPAIRS_TSITOURAS"));
  BOOST_TEST(ARKPairsGetSelectedPair(nullptr) == nullptr);
  long calls = 0;
  BOOST_TEST(ARKPairsGetNumRhsCalls(nullptr, &calls) < 0);
  BOOST_TEST(ARKPairsGetNumRhsCalls(Run({Stepper::kErk, "", false, true}).memory(), &calls) < 0);
  BOOST_TEST(mentions(last_error_text(), "created through arkpairs"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(environment)

BOOST_AUTO_TEST_CASE(the_variable_overrides_whatever_the_program_sets) {
  for_each_stepper("TUNED", [](const Setup& setup) {
    Run by_name(setup);
    const State expected = outputs_of(by_name);
    const ScopedVariable table("ARKPAIRS_TABLE", "tuned");
    for (const char* own : {"", "ARKODE_ZONNEVELD_5_3_4", "BOGACKI_SHAMPINE"}) {
      Run run({setup.stepper, own, setup.old_names});
      if (*own != 0) MUST(run, SetOrder, 2);
      if (*own != 0)
        run.set_table(ButcherTable(ARKodeButcherTable_LoadERK(ARKODE_HEUN_EULER_2_1_2)).get());
      BOOST_TEST(outputs_of(run) == expected);
      // MFEM's habit.
      MUST(run, SetOrder, 3);
      run.reinit(0, kStart);
      run.model.calls = 0;
      BOOST_TEST(outputs_of(run) == expected);
    }
  });
}

BOOST_AUTO_TEST_CASE(it_takes_a_file_or_one_of_arkodes_names, *needs_user_tables()) {
  const ScratchDirectory scratch;
  const std::string plain = file_text(data_file("fehlberg-6-stages.rk"));
  const std::vector<std::array<std::string, 3>> cases{
      {scratch.write("new.rk", replaced(plain, "PLAIN_FEHLBERG", "from_file")),
       "ARKPAIRS_FROM_FILE", "FEHLBERG"},
      {scratch.write("text.rk", replaced(plain, "PLAIN_FEHLBERG", "my pair")),
       scratch.path("text.rk"), "FEHLBERG"},
      {table_file("tuned"), table_file("tuned"), "TUNED"},
      {"ARKODE_CASH_KARP_6_4_5", "ARKODE_CASH_KARP_6_4_5", "ARKODE_CASH_KARP_6_4_5"}};
  for (const auto& [value, name, twin] : cases) {
    Run by_name({Stepper::kArk, twin});
    const ScopedVariable table("ARKPAIRS_TABLE", value);
    Run run({Stepper::kArk, ""});
    BOOST_TEST(run.selected() == name);
    BOOST_TEST(outputs_of(run) == outputs_of(by_name));
  }
}

BOOST_AUTO_TEST_CASE(a_bad_value_fails_loudly_but_leaves_implicit_integrators_alone,
                     *needs_user_tables()) {
  const ScratchDirectory scratch;
  const Context context;
  const VectorHandle y = make_vector(kStart, context);
  const std::vector<std::array<std::string, 2>> cases{
      {"tunde", "did you mean ARKPAIRS_TUNED"},
      {"missing.rk", "No such file"},
      {data_file("table6-as-printed.rk"), "not of order 4"},
      {scratch.write("clash.rk",
                     replaced(file_text(table_file("tuned")), "ARKPAIRS_TUNED", "TSITOURAS")),
       "already taken"}};
  for (const auto& [value, message] : cases) {
    const ScopedVariable table("ARKPAIRS_TABLE", value);
    BOOST_TEST(ERKStepCreate(Model::rhs, 0, y.get(), context.get()) == nullptr);
    BOOST_TEST(ARKStepCreate(Model::rhs, nullptr, 0, y.get(), context.get()) == nullptr);
    BOOST_TEST(mentions(last_error_text(), message));
    void* implicit = ARKStepCreate(nullptr, Model::rhs, 0, y.get(), context.get());
    BOOST_TEST(implicit != nullptr);
    ARKStepFree(&implicit);
  }
  const ScopedVariable accelerate("ARKPAIRS_ACCELERATE", "maybe");
  BOOST_TEST(ERKStepCreate(Model::rhs, 0, y.get(), context.get()) == nullptr);
  BOOST_TEST(mentions(last_error_text(), "must be 1 or 0"));
}

BOOST_AUTO_TEST_CASE(a_built_in_table_that_it_names_keeps_its_order) {
  // Its last node is 1, for which ERKStep before 6.7 takes the last stage for the next slope.
  const Setup setup{Stepper::kErk, "ARKODE_FEHLBERG_13_7_8"};
  const auto error_with = [](const Setup& which) {
    Run run(which);
    MUST(run, SetFixedStep, 0.125);
    for (int step = 0; step < 16; ++step) run.advance(9, ARK_ONE_STEP);
    return run.error;
  };
  const ScopedVariable table("ARKPAIRS_TABLE", setup.pair);
  BOOST_TEST(error_with({Stepper::kErk, ""}) < 1e-11);
  BOOST_TEST((error_with(setup.set_by_hand()) < 1e-11) == kEndSlopeIsLazy);
}

BOOST_AUTO_TEST_CASE(acceleration_is_opt_in) {
  BOOST_TEST(Run({Stepper::kErk, "TUNED"}).y()->ops->nvlinearcombination == nullptr);
  const ScopedVariable accelerate("ARKPAIRS_ACCELERATE", "1");
  for_each_stepper("TUNED", [](const Setup& setup) {
    Run run(setup);
    BOOST_TEST(run.y()->ops->nvlinearcombination != nullptr);
    run.advance_with_outputs(3);
    run.resize(3, {1, 0.5, 2, 0.25});
    BOOST_TEST(run.y()->ops->nvlinearcombination != nullptr);
    run.advance_with_outputs(5);
    BOOST_TEST(run.error < 1e-7);
  });
}

BOOST_AUTO_TEST_SUITE_END()
