#include "library/run.hpp"

using namespace arkpairs;

namespace {

int register_table(const char* name, const ButcherTable& table, int order) {
  State a;
  for (int i = 0; i < table->stages; ++i)
    a.insert(a.end(), table->A[i], table->A[i] + table->stages);
  return ARKPairsRegisterArrays(name, table->stages, order, table->p, table->c, a.data(), table->b,
                                table->d, 0, nullptr);
}

ButcherTable built_in(ARKODE_ERKTableID id) { return ButcherTable(ARKodeButcherTable_LoadERK(id)); }

void check_registered(const char* name, bool dense, int calls_per_attempt) {
  BOOST_TEST(ARKPairsHasDenseOutput(name) == (dense ? 1 : 0));
  for_each_stepper(name, [&](const Setup& setup) {
    Run run(setup);
    run.advance_with_outputs(4, dense ? 400 : 1);
    BOOST_TEST(run.error < 1e-5);
    BOOST_TEST(run.model.calls <= calls_per_attempt * run.attempts() + 10);
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(user_pairs)

BOOST_AUTO_TEST_CASE(a_pair_of_order_5_gets_an_fsal_stage_and_an_interpolant) {
  BOOST_TEST(ARKPairsRegisterFile(nullptr, data_file("fehlberg-6-stages.rk").c_str()) == 0);
  BOOST_TEST(ARKPairsGetPairName(ARKPairsGetNumPairs() - 1) == "ARKPAIRS_PLAIN_FEHLBERG");
  check_registered("plain_fehlberg", true, 6);
  BOOST_TEST(register_table("arrays_ck", built_in(ARKODE_CASH_KARP_6_4_5), 5) == 0);
  check_registered("ARKPAIRS_ARRAYS_CK", true, 6);
  for (int i = 0; i < kCataloguePairs; ++i) {
    const std::string copy = "COPY_" + std::to_string(i);
    const ButcherTable table(ARKPairsLoadTable(ARKPairsGetPairName(i)));
    BOOST_TEST(register_table(copy.c_str(), table, table->q) == 0);
    check_registered(copy.c_str(), true, table->stages - 1);
  }
}

BOOST_AUTO_TEST_CASE(a_pair_of_higher_order_gets_a_quintic_if_it_admits_one) {
  const ScratchDirectory scratch;
  const std::string text = file_text(table_file("tuned6"));
  const std::string bare = text.substr(0, text.find("\ntheta1") + 1);
  BOOST_TEST(ARKPairsRegisterFile("own_quintic", table_file("tuned6").c_str()) == 0);
  BOOST_TEST(ARKPairsRegisterFile("derived_quintic", scratch.write("bare.rk", bare).c_str()) == 0);
  BOOST_TEST(register_table("thirteen", built_in(ARKODE_FEHLBERG_13_7_8), 8) == 0);
  for (const char* name : {"own_quintic", "derived_quintic", "thirteen"}) {
    check_registered(name, true, Setup{Stepper::kErk, name}.stages() - 1);
    BOOST_TEST(std::abs(local_order_of_outputs({Stepper::kErk, name}) - 6) < 0.4, name);
  }
}

BOOST_AUTO_TEST_CASE(other_pairs_keep_arkodes_interpolation) {
  BOOST_TEST(ARKPairsRegisterFile("third", data_file("bogacki-shampine-3-2.rk").c_str()) == 0);
  check_registered("third", false, 3);
  BOOST_TEST(register_table("sixth", built_in(ARKODE_VERNER_8_5_6), 6) == 0);
  check_registered("sixth", false, 8);
  // Its last node is 1, which SUNDIALS 6 alone takes for FSAL.
  BOOST_TEST(register_table("fourth", built_in(ARKODE_ARK436L2SA_ERK_6_3_4), 4) == 0);
  check_registered("fourth", false, 6);
}

BOOST_AUTO_TEST_CASE(bad_tables_and_names_are_refused_and_leave_no_trace) {
  const int before = ARKPairsGetNumPairs();
  const auto refused = [](int flag, const char* cause) {
    BOOST_TEST(flag == ARK_ILL_INPUT);
    BOOST_TEST(mentions(last_error_text(), cause));
  };
  const auto edited = [](const std::function<void(ARKodeButcherTable)>& edit) {
    const ButcherTable table = built_in(ARKODE_CASH_KARP_6_4_5);
    edit(table.get());
    return register_table("bad", table, 5);
  };
  const ButcherTable good = built_in(ARKODE_CASH_KARP_6_4_5);
  refused(register_table("bad", good, 6), "not of order 6");
  refused(register_table("tsitouras", good, 5), "already taken");
  refused(register_table("arkode_mine", good, 5), "ARKODE's own");
  refused(register_table("my pair", good, 5), "letters, digits");
  refused(register_table(nullptr, good, 5), "NULL");
  refused(edited([](auto table) { table->A[2][2] = 0.5; }), "not explicit");
  refused(edited([](auto table) { table->A[3][1] += 1e-9; }), "row 4 does not sum");
  refused(edited([](auto table) { table->b[1] = NAN; }), "NaN");
  refused(edited([](auto table) { std::copy(table->b, table->b + 6, table->d); }),
          "estimates nothing");
  refused(edited([](auto table) {
            for (int j = 0; j < 6; ++j) table->d[j] -= table->b[j];
          }),
          "like a difference");
  const double one = 1;
  const double zero = 0;
  refused(ARKPairsRegisterArrays("bad", 1, 1, 1, &zero, &zero, &one, nullptr, 0, nullptr),
          "no embedding");
  refused(ARKPairsRegisterArrays("bad", -1, 1, 1, &zero, &zero, &one, &one, 0, nullptr),
          "stages must be");
  refused(ARKPairsRegisterArrays("bad", 1, 1, 1, &zero, &zero, &one, &one, 4, nullptr), "theta");
  refused(ARKPairsRegisterFile("bad", data_file("table6-as-printed.rk").c_str()),
          "embedded method is not of order 4");
  refused(ARKPairsRegisterFile("bad", nullptr), "NULL");
  refused(ARKPairsRegisterScaled("bad", "TUNED", 0), "positive");
  refused(ARKPairsRegisterScaled("bad", "TUNED", NAN), "finite");
  refused(ARKPairsRegisterScaled("bad", "TUNED", 1e-30), "rounding destroys");
  refused(ARKPairsRegisterScaled("bad", "TUNDE", 2), "did you mean");
  BOOST_TEST(ARKPairsGetNumPairs() == before);
  BOOST_TEST(ARKPairsHasDenseOutput("bad") < 0);
}

BOOST_AUTO_TEST_CASE(scaling_the_estimate_acts_like_scaling_the_tolerance) {
  BOOST_TEST(ARKPairsRegisterScaled("relaxed_b", "STEPANOV_B", 1.0 / 16) == 0);
  for_each_stepper("relaxed_b", [](const Setup& setup) {
    Run scaled(setup, 1e-9);
    Run loose({setup.stepper, "STEPANOV_B"}, 16e-9);
    for (Run* run : {&scaled, &loose}) {
      MUST(*run, SetInitStep, 0.01);
      run->advance_with_outputs(10);
    }
    BOOST_TEST(scaled.model.calls == loose.model.calls);
    BOOST_TEST(max_gap(scaled.state(), loose.state()) < 1e-12);
  });
}

BOOST_AUTO_TEST_SUITE_END()
