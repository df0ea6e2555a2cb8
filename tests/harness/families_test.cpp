#include <arkpairs/design.hpp>
#include <arkpairs/properties.hpp>
#include <arkpairs/stability.hpp>
#include <map>

#include "harness/fixtures.hpp"

using namespace arkpairs;

namespace {

Pair member(const std::string& type, const std::string& parameters, Root root = Root::kLeastError) {
  std::istringstream words(parameters);
  Vector<Rational> values;
  for (std::string word; words >> word;) values.push_back(number(word));
  return generate_pair(find_family(type), values, root);
}

std::string type_of(const Pair& pair) { return classify(pair, prove(pair)).value_or("none"); }

Rational gap(const Vector<Rational>& x, const Vector<Rational>& y) {
  return max_magnitude(add_multiple(x, Rational(-1), y));
}

Properties designed(const std::string& type, const DesignGoal& goal) {
  const Pair pair =
      generate_pair(find_family(type), design_pair(find_family(type), goal, {}).parameters);
  return compute_properties(pair, prove(pair));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(five_families)

BOOST_AUTO_TEST_CASE(published_pairs_follow_from_their_parameters) {
  const std::vector<std::array<std::string, 4>> pairs{
      {"STEPANOV_B", "B", "1/6 7/32 3/4 7/8", "B"},
      {"STEPANOV_AP", "AP", "1/5 21/65 9/10 39/40", "A'"},
      {"STEPANOV_BP_C3_0", "BP_C3_0", "4/15 1/2 4/5", "B'"},
      {"STEPANOV_BP_C3_C2", "BP_C3_C2", "1/4 4/5 1/5", "B'"},
      {"STEPANOV_BP", "BP", "1/5 1/4 3/5 1/40", "B'"},
      {"FEHLBERG", "A", "1/4 3/8 1 1/2", "A"},
      {"CASH_KARP", "A", "1/5 3/10 1 7/8", "A"},
      {"DORMAND_PRINCE", "AP", "1/5 3/10 4/5 8/9", "A'"},
      {"TSITOURAS", "BP",
       "0.161 0.327 0.9 0.054012385534269475155652726754287154722694509560342293037516", "B'"},
      {"TUNED", "AP", "1/3 54/163 176/181 213/214", "A'"},
      {"TYPE_C", "C", "20/443 11/125 169/322 1/434", "C"}};
  for (const auto& [name, family, parameters, type] : pairs) BOOST_TEST_CONTEXT(name) {
      const Pair expected = named(name);
      const Pair made = member(family, parameters);
      const Rational allowed = expected.digits == 0 ? Rational(0) : number("1e-45");
      BOOST_TEST(made.digits == expected.digits);
      BOOST_TEST(gap(made.tableau.c, expected.tableau.c) <= allowed);
      BOOST_TEST(gap(made.tableau.b, expected.tableau.b) <= allowed);
      for (std::size_t i = 0; i < 7; ++i)
        BOOST_TEST(gap(made.tableau.a[i], expected.tableau.a[i]) <= allowed);
      const Vector<Rational> d = made.tableau.difference();
      const Rational scale = expected.tableau.difference()[5] / d[5];
      BOOST_TEST(max_magnitude(add_multiple(expected.tableau.difference(), Rational(-scale), d)) <=
                 allowed);
      BOOST_TEST(type_of(expected) == type);
    }
  BOOST_TEST(type_of(named("BOGACKI_SHAMPINE")) == "none");
  BOOST_TEST(type_of(read_pair(data_file("fehlberg-6-stages.rk"))) == "A");
}

BOOST_AUTO_TEST_CASE(random_members_have_their_orders_type_and_z6_coefficient,
                     *boost::unit_test::label("slow")) {
  const std::map<std::string, std::string> types{{"A", "A"},        {"B", "B"},   {"C", "C"},
                                                 {"AP", "A'"},      {"BP", "B'"}, {"BP_C3_0", "B'"},
                                                 {"BP_C3_C2", "B'"}};
  std::mt19937 random(3);
  for (const Family& family : families()) {
    int built = 0;
    for (int trial = 0; trial < 40 && built < 10; ++trial) {
      Vector<Rational> parameters(family.parameters.size());
      for (Rational& value : parameters) value = random_fraction(random);
      Pair pair;
      const std::string refusal = error_from([&] { pair = generate_pair(family, parameters); });
      if (pair.name.empty()) {
        BOOST_TEST(!mentions(refusal, "is not of order"), refusal);
        continue;
      }
      ++built;
      BOOST_TEST_INFO_SCOPE(pair.source);
      const Proof proof = prove(parse_pair(format_pair(pair)));
      BOOST_TEST((proof.tolerance == 0 || family.name == "BP"));
      BOOST_TEST(proof.method.order == 5);
      BOOST_TEST(proof.embedding.value().order == 4);
      BOOST_TEST(proof.interpolant.value().proved.order == 4);
      BOOST_TEST(type_of(pair) == types.at(family.name));
      BOOST_TEST(std::abs(compute_properties(pair, proof).dormand_prince_factor.value() - 1) <
                 0.011);

      const Vector<Rational>& c = pair.tableau.c;
      const Rational cp3 = pair.tableau.a[2][1] * c[1];
      const Rational z6 = c[3] / 120 * (1 - 5 * cp3 * c[1] / (2 * cp3 - c[2] * (c[2] - c[1])));
      const Rational found = stability_polynomial(pair.tableau.a, pair.tableau.b).at(6);
      BOOST_TEST(magnitude(Rational(found - z6)) <= Rational(proof.tolerance));
    }
    BOOST_TEST(built == 10, family.name);
  }
}

BOOST_AUTO_TEST_CASE(type_bp_has_two_roots_and_is_exact_where_they_are_rational) {
  const auto c5 = [](Root root) {
    return number_cast<double>(member("BP", "1/5 1/4 3/5 1/40", root).tableau.c[4]);
  };
  BOOST_TEST(c5(Root::kUpper) == 3 * (8 * std::sqrt(4054.0) - 431) / 289,
             boost::test_tools::tolerance(1e-14));
  BOOST_TEST(c5(Root::kLower) == -3 * (8 * std::sqrt(4054.0) + 431) / 289,
             boost::test_tools::tolerance(1e-14));
  const Pair exact = member("BP", "1/5 1/4 2/3 1/40");
  BOOST_TEST(exact.digits == 0);
  BOOST_TEST(holds(exact));
}

BOOST_AUTO_TEST_CASE(singular_parameters_name_the_quantity) {
  const std::vector<std::array<std::string, 3>> faults{{"A", "0 3/10 1 7/8", "c2 is 0"},
                                                       {"A", "1/5 3/10 3/5 7/8", "c5 - c4 is 0"},
                                                       {"A", "1/5 3/10 7/8 7/8", "c6 = c5"},
                                                       {"B", "1/5 1/5 3/4 7/8", "c3 - c2 is 0"},
                                                       {"C", "1/5 1/4 3/4 0", "c'3 is 0"},
                                                       {"AP", "1/5 3/10 3/10 8/9", "c4 - c3 is 0"},
                                                       {"AP", "1/5 3/10 4/5 1", "c5 - 1 is 0"},
                                                       {"AP", "1/5 3/10 4/5 4/5", "c5 = c4"},
                                                       {"BP", "1/5 3/10 4/5 9/200", "family AP"},
                                                       {"BP", "1/5 0 4/5 1/40", "BP_C3_0"},
                                                       {"BP", "1/5 1/2 2/3 1/12", "no real root"},
                                                       {"BP_C3_0", "1/5 1/5 4/5", "c4 - c2 is 0"},
                                                       {"BP_C3_C2", "1/4 1/2 1/5", "1 - 2 c5 is 0"},
                                                       {"AP", "1/5", "takes the parameters"},
                                                       {"D", "1", "unknown type"}};
  for (const auto& fault : faults)
    BOOST_TEST(mentions(error_from([&] { member(fault[0], fault[1]); }), fault[2]));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(design)

BOOST_AUTO_TEST_CASE(matches_the_paper_under_its_bounds, *boost::unit_test::label("slow")) {
  const Properties found = designed("AP", {});
  BOOST_TEST(found.error_norms.at(0).value <= 1.224e-4);
  BOOST_TEST(found.least_weight > -3);
}

BOOST_AUTO_TEST_CASE(keeps_to_every_bound, *boost::unit_test::label("slow")) {
  DesignGoal goal;
  goal.starts = 10;
  goal.t7_weight = 0.1;
  goal.max_coefficient = 3;
  goal.min_weight = 0;
  goal.min_stability = 4;
  const Properties found = designed("AP", goal);
  BOOST_TEST(found.largest_coefficient <= 3);
  BOOST_TEST(found.least_weight >= 0);
  BOOST_TEST(found.method.real_interval >= 4);
  goal.max_coefficient = 0.01;
  BOOST_TEST(mentions(error_from([&] { designed("AP", goal); }), "within the bounds"));
}

BOOST_AUTO_TEST_CASE(a_seed_gives_one_result_and_progress_is_reported) {
  DesignGoal goal;
  goal.starts = 4;
  int reports = 0;
  const Design first =
      design_pair(find_family("B"), goal, [&reports](int done, double) { reports = done; });
  BOOST_TEST(reports == 4);
  BOOST_TEST((first.parameters == design_pair(find_family("B"), goal, {}).parameters));
}

BOOST_AUTO_TEST_SUITE_END()
