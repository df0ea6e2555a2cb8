// ARKPairsVerifyTable beside the command, and its example.
#include <arkpairs/arkpairs.h>

#include <nlohmann/json.hpp>

#include "library/methods/method.hpp"
#include "tools/programs/shell.hpp"

BOOST_AUTO_TEST_SUITE(verify_table)

BOOST_AUTO_TEST_CASE(the_report_has_the_figures_of_the_command) {
  for (const std::string name :
       {"ARKODE_BOGACKI_SHAMPINE_4_2_3", "ARKODE_KNOTH_WOLKE_3_3", "ARKODE_VERNER_8_5_6"}) {
    BOOST_TEST_INFO_SCOPE(name);
    const nlohmann::json printed =
        nlohmann::json::parse(run_line("arkpairs verify --json " + name).out).at("tables").at(0);
    const arkpairs::ButcherTable table(ARKPairsLoadTable(name.c_str()));
    ARKPairsTableReport report;
    BOOST_TEST(ARKPairsVerifyTable(table.get(), &report) == 0);
    const nlohmann::json& method = printed.at("method");
    const nlohmann::json& embedding = printed.at("embedding");
    BOOST_TEST(report.order == method.at("order").get<int>());
    BOOST_TEST(report.embedded_order ==
               (embedding.is_null() ? 0 : embedding.at("order").get<int>()));
    BOOST_TEST(report.real_stability == method.at("real_interval").get<double>());
    BOOST_TEST(report.imaginary_stability == method.at("imaginary_interval").get<double>());
    const std::string leading = "T" + std::to_string(report.order + 1);
    BOOST_TEST(report.error_norm == printed.at("error_norms").at(leading).get<double>());
  }
}

BOOST_AUTO_TEST_CASE(the_example_prints_the_figures_of_its_pair) {
  const Finished run = run_line("verify_table");
  BOOST_TEST(run.status == 0, run.err);
  BOOST_TEST(run.out ==
             "order 3, embedded order 2, error norm 0.0418\n"
             "stability intervals: real 2.5127, imaginary 1.7321\n");
}

BOOST_AUTO_TEST_SUITE_END()
