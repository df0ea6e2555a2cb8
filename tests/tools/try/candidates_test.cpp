// The order in which tables are tried, on given results.
#include "tools/try/candidates.hpp"

#include "checks.hpp"

namespace {

using namespace arkpairs::trial;

constexpr const char* kVerner = "ARKODE_VERNER_13_7_8";

/// For a program that has Verner's table. One that is not listed takes as many calls as the
/// program.
std::string tables_tried(const std::map<std::string, double>& calls) {
  const auto own = std::make_unique<arkpairs::Record>();
  own->table.fingerprint = 1;
  std::string tried;
  try_adaptive_candidates({{}, {}, {{1, kVerner}}}, *own, [&](const std::string& table) {
    tried += table + " ";
    const double share = calls.count(table) == 0 ? 1 : calls.at(table);
    return Prospect{share, share, false};
  });
  return tried;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(candidates)

BOOST_AUTO_TEST_CASE(the_order_rises_while_that_pays) {
  const auto tried = [](double sixth, double seventh) {
    return tables_tried({{"ARKPAIRS_TUNED6+steady", sixth},
                         {"ARKPAIRS_STEPANOV_AP+steady", 0.6},
                         {"ARKPAIRS_TUNED7+steady", seventh}});
  };
  BOOST_TEST(mentions(tried(0.5, 0.4), std::string("ARKPAIRS_TUNED7+steady ") + kVerner));
  BOOST_TEST(!mentions(tried(0.5, 0.6), kVerner));
  BOOST_TEST(!mentions(tried(0.7, 0.4), "TUNED7"));
}

BOOST_AUTO_TEST_CASE(a_table_that_is_also_the_programs_own_is_tried_once) {
  const std::string tried = tables_tried({});
  BOOST_TEST(mentions(tried, kVerner));
  BOOST_TEST(tried.find(kVerner) == tried.rfind(kVerner));
}

BOOST_AUTO_TEST_SUITE_END()
