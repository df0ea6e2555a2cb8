// What this SUNDIALS prints of its tables, read back.
#include <arkode/arkode_butcher_dirk.h>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

template <class Write>
std::string printed_to(const std::string& path, const Write& write) {
  std::FILE* file = std::fopen(path.c_str(), "w");
  BOOST_TEST_REQUIRE(file != nullptr);
  write(file);
  std::fclose(file);
  return path;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(table_files)

BOOST_AUTO_TEST_CASE(what_either_stepper_prints_runs_like_the_table_itself) {
  const ScratchDirectory scratch;
  int count = 0;
  for_each_stepper("ARKODE_CASH_KARP_6_4_5", [&](const Setup& setup) {
    Run original(setup);
    original.advance_with_outputs(1);
    const std::string stem = "printed-" + std::to_string(++count);
    const std::string path = printed_to(scratch.path(stem + ".out"), [&](std::FILE* file) {
      (original.stepper() == Stepper::kArk ? ARKStepWriteButcher : ERKStepWriteButcher)(
          original.memory(), file);
    });
    BOOST_TEST_REQUIRE(ARKPairsRegisterFile(nullptr, path.c_str()) == 0);
    const std::string name = replaced(stem, "-", "_");
    BOOST_TEST(ARKPairsHasDenseOutput(name.c_str()) == 1);
    const ButcherTable read = table_as_selected(name);
    const ButcherTable built_in(ARKodeButcherTable_LoadERK(ARKODE_CASH_KARP_6_4_5));
    BOOST_TEST(read->q == 5);
    BOOST_TEST(read->p == 4);
    State expected(built_in->d, built_in->d + 6);
    expected[0] -= 16 * kRoundoff;  // This pair gets the floor under its estimate.
    BOOST_TEST(max_gap({read->d, read->d + 6}, expected) < 1e-15);
  });
}

BOOST_AUTO_TEST_CASE(printed_tables_keep_their_orders_or_are_refused_for_what_they_are) {
  const ScratchDirectory scratch;
  const auto register_printed = [&](const char* name, ARKodeButcherTable loaded) {
    const ButcherTable table(loaded);
    const auto write = [&table](std::FILE* file) { ARKodeButcherTable_Write(table.get(), file); };
    return ARKPairsRegisterFile(name, printed_to(scratch.path("table"), write).c_str());
  };
  BOOST_TEST(register_printed("printed_verner", ARKodeButcherTable_LoadERK(ARKODE_VERNER_8_5_6)) ==
             0);
  BOOST_TEST(ButcherTable(ARKPairsLoadTable("printed_verner"))->q == 6);
  BOOST_TEST(register_printed("bad", ARKodeButcherTable_LoadERK(ARKODE_KNOTH_WOLKE_3_3)) != 0);
  BOOST_TEST(mentions(last_error_text(), "no embedding"));
  BOOST_TEST(register_printed("bad", ARKodeButcherTable_LoadDIRK(ARKODE_TRBDF2_3_3_2)) != 0);
  BOOST_TEST(mentions(last_error_text(), "implicit tables are not supported"));

  const ARKRhsFn idle = [](sunrealtype, N_Vector, N_Vector, void*) { return 0; };
  const Solver holder(Stepper::kArk, idle, nullptr, 0, {1});
  void* additive = ARKStepCreate(idle, idle, 0, holder.y(), holder.y()->sunctx);
  BOOST_TEST(
      ARKStepSetTableNum(additive, ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_ARK324L2SA_ERK_4_2_3) == 0);
  const std::string both = printed_to(
      scratch.path("both"), [additive](std::FILE* file) { ARKStepWriteButcher(additive, file); });
  ARKStepFree(&additive);
  BOOST_TEST(ARKPairsRegisterFile("bad", both.c_str()) != 0);
  BOOST_TEST(
      mentions(last_error_text(), "implicit tables are not supported; to read the explicit"));
}

BOOST_AUTO_TEST_SUITE_END()
