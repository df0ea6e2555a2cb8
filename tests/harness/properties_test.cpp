#include <arkpairs/interpolant.hpp>
#include <arkpairs/properties.hpp>
#include <arkpairs/stability.hpp>

#include "harness/fixtures.hpp"

using namespace arkpairs;
using boost::test_tools::tolerance;

namespace {
Properties properties_of(const Pair& pair) { return compute_properties(pair, prove(pair)); }
}  // namespace

BOOST_AUTO_TEST_SUITE(properties)

BOOST_AUTO_TEST_CASE(embeddings_are_at_the_published_scale) {
  const std::vector<std::pair<std::string, double>> norms{
      {"DORMAND_PRINCE", 1.18e-3},    {"STEPANOV_AP", 1.78e-3},      {"STEPANOV_B", 1.5e-2},
      {"STEPANOV_BP_C3_0", 7.6e-2},   {"STEPANOV_BP_C3_C2", 5.2e-2}, {"STEPANOV_BP", 2.9e-2},
      {"BOGACKI_SHAMPINE", 1.0595e-4}};
  for (const auto& [name, norm] : norms) {
    BOOST_TEST(properties_of(named(name)).estimator_norms.at(0).value == norm, tolerance(0.02));
  }
  BOOST_TEST(named("TSITOURAS").tableau.difference().back() == number("-1/66"));
}

BOOST_AUTO_TEST_CASE(the_dormand_prince_factor_equalises_the_estimators) {
  const Pair pair = named("STEPANOV_B");
  const Pair scaled =
      rescale_estimate(pair, Rational(properties_of(pair).dormand_prince_factor.value()));
  BOOST_TEST(holds(scaled));
  BOOST_TEST(properties_of(scaled).estimator_norms.at(0).value == 1.182957e-3, tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(structure) {
  const Properties simple = properties_of(named("DORMAND_PRINCE"));
  BOOST_TEST((simple.simplifying_assumption && simple.d1 && simple.stage_order == 1));
  const Properties tsitouras = properties_of(named("TSITOURAS"));
  BOOST_TEST((!tsitouras.simplifying_assumption && tsitouras.d1));
  BOOST_TEST(!properties_of(named("CASH_KARP")).d1);
  BOOST_TEST(!prove(read_pair(data_file("fehlberg-6-stages.rk"))).fsal);
}

BOOST_AUTO_TEST_CASE(stability_intervals_of_textbook_methods) {
  const std::vector<std::array<double, 2>> intervals{
      {2, 0}, {2, 0}, {2.5127453266183286, std::sqrt(3.0)}, {2.7852935634052816, std::sqrt(8.0)}};
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const Stability stability = properties_of(extrapolated_euler(static_cast<int>(i) + 1)).method;
    BOOST_TEST(stability.real_interval == intervals[i][0], tolerance(1e-12));
    BOOST_TEST(stability.imaginary_interval == intervals[i][1], tolerance(1e-12));
  }
  BOOST_TEST(properties_of(named("DORMAND_PRINCE")).method.real_interval == 3.3065678926,
             tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(touching_the_boundary_is_stable_and_crossing_it_is_not) {
  Vector<Wide> chebyshev{1, 1, Wide(4) / 27, Wide(4) / 729};
  BOOST_TEST(real_stability_interval(chebyshev) == 18, tolerance(1e-12));
  chebyshev[3] += 1e-12;
  BOOST_TEST(real_stability_interval(chebyshev) == 4.5, tolerance(1e-4));
}

BOOST_AUTO_TEST_CASE(derived_interpolants_have_the_least_peak_error) {
  const std::vector<std::pair<std::string, double>> peaks{{"STEPANOV_B", 1.37e-3},
                                                          {"STEPANOV_AP", 7.35e-4},
                                                          {"STEPANOV_BP_C3_0", 1.35e-3},
                                                          {"STEPANOV_BP_C3_C2", 2.15e-3},
                                                          {"STEPANOV_BP", 8.27e-4}};
  for (const auto& [name, peak] : peaks) {
    Pair pair = named(name);
    pair.tableau.theta.clear();
    pair = complete_pair(pair, prove(pair));
    BOOST_TEST(holds(pair));
    BOOST_TEST(peak_interpolant_error(pair.tableau, 5) == peak, tolerance(0.003));
  }
  BOOST_TEST(peak_interpolant_error(named("STEPANOV_AP").tableau, 5) == 7.84e-4, tolerance(0.001));
}

BOOST_AUTO_TEST_CASE(the_catalogue_holds_the_derived_interpolant_unless_one_is_published) {
  for (const std::string& name : catalogue_names()) {
    Pair bare = named(name);
    bare.tableau.theta.clear();
    if (bare.claimed_order != 5) continue;  // The quintics were designed with their pairs.
    const double derived = peak_interpolant_error(complete_pair(bare, prove(bare)).tableau, 5);
    const double listed = peak_interpolant_error(named(name).tableau, 5);
    const bool published = name == "ARKPAIRS_STEPANOV_AP" || name == "ARKPAIRS_TSITOURAS" ||
                           name == "ARKPAIRS_DORMAND_PRINCE";
    BOOST_TEST((published ? derived <= listed * 1.001 : std::abs(derived / listed - 1) < 1e-3),
               name);
  }
}

BOOST_AUTO_TEST_CASE(the_classical_method_has_no_interpolant_of_order_4) {
  const Pair classical = parse_pair("0|\n1/2|1/2\n1/2|0 1/2\n1|0 0 1\nb|1/6 1/3 1/3 1/6");
  BOOST_TEST(!derive_interpolant(append_fsal_stage(classical.tableau), 0));
}

BOOST_AUTO_TEST_CASE(rounding_does_not_decide_the_imaginary_interval) {
  // Of order 2, but with the stability polynomial of the classical method of order 4.
  const Pair exact = parse_pair("0 |\n1/4 | 1/4\n1/3 | 0 1/3\n1/2 | 0 0 1/2\nb | 0 0 0 1");
  for (const char* third : {"0.333333333333333", "0.333333333333334"}) {
    Pair rounded = exact;
    rounded.tableau.c[2] = number(third);
    rounded.tableau.a[2][1] = number(third);
    rounded.digits = 15;
    const Properties properties = compute_properties(rounded, prove(rounded));
    BOOST_TEST(std::abs(properties.method.imaginary_interval - std::sqrt(8.0)) < 1e-9, third);
  }
}

BOOST_AUTO_TEST_SUITE_END()
