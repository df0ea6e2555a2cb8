// A library that is built without users' tables says which option they need.
#include "library/run.hpp"

using namespace arkpairs;

#if !ARKPAIRS_USER_TABLES
BOOST_AUTO_TEST_SUITE(no_user_tables)

BOOST_AUTO_TEST_CASE(registering_names_the_option_and_adds_nothing) {
  const ButcherTable table(ARKPairsLoadTable("TUNED"));
  const std::vector<std::function<int()>> calls{
      [] { return ARKPairsRegisterFile("mine", table_file("tuned").c_str()); },
      [] { return ARKPairsRegisterScaled("mine", "TUNED", 2); },
      [&table] {
        return ARKPairsRegisterArrays("mine", 1, 1, 1, table->c, table->A[0], table->b, table->d, 0,
                                      nullptr);
      }};
  for (const auto& call : calls) {
    BOOST_TEST(ARKPairsLoadTable("mine") == nullptr);  // Leaves another message.
    BOOST_TEST(call() == ARK_ILL_INPUT);
    BOOST_TEST(mentions(last_error_text(), "-DARKPAIRS_USER_TABLES=ON"));
    BOOST_TEST(ARKPairsGetNumPairs() == kCataloguePairs);
  }
}

BOOST_AUTO_TEST_CASE(verifying_names_the_option) {
  const ButcherTable table(ARKPairsLoadTable("TUNED"));
  ARKPairsTableReport report;
  BOOST_TEST(ARKPairsVerifyTable(table.get(), &report) == ARK_ILL_INPUT);
  BOOST_TEST(mentions(last_error_text(), "verifying a table needs"));
  BOOST_TEST(mentions(last_error_text(), "-DARKPAIRS_USER_TABLES=ON"));
  BOOST_TEST(report.order == 0);
}

BOOST_AUTO_TEST_CASE(a_file_in_the_environment_names_the_option) {
  const Context context;
  const VectorHandle y = make_vector(kStart, context);
  const ScopedVariable table("ARKPAIRS_TABLE", table_file("tuned"));
  BOOST_TEST(ERKStepCreate(Model::rhs, 0, y.get(), context.get()) == nullptr);
  BOOST_TEST(mentions(last_error_text(), "tuned.rk: reading a table file needs"));
  BOOST_TEST(mentions(last_error_text(), "-DARKPAIRS_USER_TABLES=ON"));
}

BOOST_AUTO_TEST_SUITE_END()
#endif
