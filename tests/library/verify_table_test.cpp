// ARKPairsVerifyTable, in single, double and extended precision alike.
#include <arkode/arkode.h>
#include <arkode/arkode_butcher_dirk.h>
#include <arkode/arkode_butcher_erk.h>
#include <arkpairs/arkpairs.h>

#include <arkpairs/catalogue.hpp>
#include <arkpairs/properties.hpp>
#include <cmath>
#include <limits>

#include "checks.hpp"
#include "library/methods/method.hpp"

using namespace arkpairs;

namespace {

struct Verification {
  int flag;
  ARKPairsTableReport report;
  std::string message;
};

Verification verify(const ButcherTable& table) {
  Verification result{0, {99, 99, 99, 99, 99}, ""};
  result.flag = ARKPairsVerifyTable(table.get(), &result.report);
  if (result.flag != 0) result.message = ARKPairsGetLastError();
  return result;
}

ButcherTable built_in_dormand_prince() {
  return ButcherTable(ARKodeButcherTable_LoadERK(ARKODE_DORMAND_PRINCE_7_4_5));
}

void check_unexamined(const ButcherTable& table, const std::string& cause) {
  const Verification result = verify(table);
  BOOST_TEST(result.flag == ARK_ILL_INPUT);
  BOOST_TEST(mentions(result.message, cause));
  BOOST_TEST(result.report.order == 0);
  BOOST_TEST(result.report.real_stability == 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verify_table)

BOOST_AUTO_TEST_CASE(every_explicit_table_of_arkode_has_its_orders) {
  for (int id = ARKODE_MIN_ERK_NUM; id <= ARKODE_MAX_ERK_NUM; ++id) {
    BOOST_TEST_INFO_SCOPE("table " << id);
    const ButcherTable table(ARKodeButcherTable_LoadERK(static_cast<ARKODE_ERKTableID>(id)));
    const Verification result = verify(table);
    BOOST_TEST(result.flag == 0, result.message);
    BOOST_TEST(result.report.order == table->q);
    BOOST_TEST(result.report.embedded_order == table->p);
    BOOST_TEST(result.report.real_stability > 1);
    BOOST_TEST(result.report.error_norm > 0);
  }
}

BOOST_AUTO_TEST_CASE(a_loaded_pair_gets_the_figures_of_its_exact_table) {
  // Rounding to floats moves the small error norm of TUNED, whose weights are large, by 4.5%.
  const double allowed = std::is_same_v<sunrealtype, float> ? 5e-2 : 1e-8;
  for (const std::string& name : catalogue_names()) {
    BOOST_TEST_INFO_SCOPE(name);
    const Pair pair = find_in_catalogue(name).value();
    const Proof proof = prove(pair);
    const Properties exact = compute_properties(pair, proof);
    const auto [flag, report, message] = verify(ButcherTable(ARKPairsLoadTable(name.c_str())));
    BOOST_TEST(flag == 0, message);
    BOOST_TEST(report.order == proof.method.order);
    BOOST_TEST(report.embedded_order == proof.embedding->order);
    BOOST_TEST(std::abs(report.real_stability - exact.method.real_interval) < allowed);
    BOOST_TEST(std::abs(report.imaginary_stability - exact.method.imaginary_interval) < allowed);
    BOOST_TEST(std::abs(report.error_norm / exact.error_norms.front().value - 1) < allowed);
  }
}

BOOST_AUTO_TEST_CASE(the_classical_method_gets_its_textbook_figures) {
  const ButcherTable table(ARKodeButcherTable_Alloc(4, SUNTRUE));
  const sunrealtype one = 1;
  for (int i = 1; i < 4; ++i) {
    table->c[i] = i == 3 ? one : one / 2;
    table->A[i][i - 1] = table->c[i];
  }
  for (int j = 0; j < 4; ++j) table->b[j] = j == 0 || j == 3 ? one / 6 : one / 3;
  for (const int claim : {0, 3, 4, 5}) {
    table->q = claim;
    const auto [flag, report, message] = verify(table);
    BOOST_TEST((flag == 0) == (claim <= 4), message);
    BOOST_TEST(report.order == 4);
    BOOST_TEST(report.embedded_order == 0);
    BOOST_TEST(std::abs(report.real_stability - 2.785294) < 1e-5);
    BOOST_TEST(std::abs(report.imaginary_stability - std::sqrt(8.0)) < 1e-5);
    BOOST_TEST(std::abs(report.error_norm - std::sqrt(1745.0) / 2880) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(a_typo_is_named_and_the_report_is_still_filled) {
  const sunrealtype slip = sunrealtype{1} / 1000;
  const ButcherTable in_a = built_in_dormand_prince();
  in_a->A[4][2] += slip;
  const Verification of_a = verify(in_a);
  BOOST_TEST(of_a.flag == ARK_ILL_INPUT);
  BOOST_TEST(mentions(of_a.message, "a[5,3] lower by 0.001"));
  BOOST_TEST(mentions(of_a.message, "indices count from 1"));
  BOOST_TEST(of_a.report.order == 1);
  BOOST_TEST(std::abs(of_a.report.real_stability - 3.3) < 0.1);

  const ButcherTable in_d = built_in_dormand_prince();
  in_d->d[3] += slip;
  const Verification of_d = verify(in_d);
  BOOST_TEST(of_d.flag == ARK_ILL_INPUT);
  BOOST_TEST(mentions(of_d.message, "most likely in bhat4:"));
  BOOST_TEST(of_d.report.order == 5);
  BOOST_TEST(of_d.report.embedded_order == 0);

  const ButcherTable in_c = built_in_dormand_prince();
  in_c->c[2] += slip;
  BOOST_TEST(mentions(verify(in_c).message, "most likely in c3:"));
}

BOOST_AUTO_TEST_CASE(an_embedding_that_is_none_fails) {
  const ButcherTable table = built_in_dormand_prince();
  for (int j = 0; j < table->stages; ++j) table->d[j] -= table->b[j];
  BOOST_TEST(mentions(verify(table).message, "like a difference of weights"));
  std::copy_n(table->b, table->stages, table->d);
  BOOST_TEST(mentions(verify(table).message, "estimates nothing"));

  const ButcherTable euler(ARKodeButcherTable_Alloc(1, SUNFALSE));
  euler->b[0] = 1;
  euler->q = 1;
  BOOST_TEST(std::abs(verify(euler).report.real_stability - 2) < 1e-12);
  euler->p = 1;
  BOOST_TEST(mentions(verify(euler).message, "there is no embedding"));
}

BOOST_AUTO_TEST_CASE(a_table_of_zeros_has_no_order) {
  const Verification result = verify(ButcherTable(ARKodeButcherTable_Alloc(3, SUNTRUE)));
  BOOST_TEST(mentions(result.message, "not of order 1"));
  BOOST_TEST(result.report.order == 0);
}

BOOST_AUTO_TEST_CASE(a_table_that_cannot_be_examined_gets_its_cause_and_zeros) {
  check_unexamined(nullptr, "the table is NULL");
  check_unexamined(ButcherTable(ARKodeButcherTable_LoadDIRK(ARKODE_SDIRK_2_1_2)), "implicit");
  check_unexamined(ButcherTable(ARKodeButcherTable_Alloc(129, SUNFALSE)), "1 to 128 stages");
  const ButcherTable table = built_in_dormand_prince();
  BOOST_TEST(ARKPairsVerifyTable(table.get(), nullptr) == ARK_ILL_INPUT);
  BOOST_TEST(mentions(ARKPairsGetLastError(), "the report is NULL"));
  table->d[6] = std::numeric_limits<sunrealtype>::infinity();
  check_unexamined(table, "d[6] is NaN or infinite");
  table->A[3][1] = std::numeric_limits<sunrealtype>::quiet_NaN();
  check_unexamined(table, "A[3][1] is NaN or infinite");
}

BOOST_AUTO_TEST_SUITE_END()
