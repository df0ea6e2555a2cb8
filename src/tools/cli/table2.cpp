// The paper's Table 2, computed from the catalogue.
#include <fmt/format.h>

#include <arkpairs/properties.hpp>
#include <arkpairs/stability.hpp>
#include <array>
#include <cmath>

#include "tools/cli/commands.hpp"

namespace arkpairs {
namespace {

/// The paper cuts numbers off rather than rounding them, and marks that with dots.
std::string truncated(double value) {
  const int places = std::abs(value) >= 10 ? 3 : 4;
  const double scaled = value * std::pow(10.0, places);
  if (std::abs(scaled - std::round(scaled)) < 1e-8) return fmt::format("{:g}", value);
  return fmt::format("{:.{}f}...", std::trunc(scaled) / std::pow(10.0, places), places);
}

/// The stability polynomial's last coefficient, as the paper prints it for a pair of six stages.
std::string z6_coefficient(const Pair& pair) {
  const Vector<Rational> polynomial = stability_polynomial(pair.tableau.a, pair.tableau.b);
  if (polynomial.size() != 7) return "N/A";
  const Rational simple = simplest_near(polynomial[6], Rational(1e-40));
  if (denominator(simple) < 100000) return simple.str();
  return fmt::format("1/{}...", std::floor(1 / number_cast<double>(polynomial[6])));
}

int run_table2() {
  constexpr std::array kRows{
      "FEHLBERG",   "CASH_KARP",   "DORMAND_PRINCE",   "TSITOURAS",         "BOGACKI_SHAMPINE",
      "STEPANOV_B", "STEPANOV_AP", "STEPANOV_BP_C3_0", "STEPANOV_BP_C3_C2", "STEPANOV_BP"};
  constexpr std::string_view kLayout = "{:<18} {:>10} {:>10} {:>10} {:>11} {:>9}\n";
  fmt::print(kLayout, "pair", "1e4 T6", "1e3 T7", "max |a_ij|", "min b_j", "z^6");
  for (const char* name : kRows) {
    const Pair pair = load_table(name);
    const Properties properties = compute_properties(pair, prove(pair));
    fmt::print(kLayout, name, truncated(1e4 * properties.error_norms.at(0).value),
               truncated(1e3 * properties.error_norms.at(1).value),
               truncated(properties.largest_coefficient), truncated(properties.least_weight),
               z6_coefficient(pair));
  }
  return 0;
}

}  // namespace

void add_table2(CLI::App& app, int& status) {
  app.add_subcommand("table2", "Compute the paper's Table 2")->callback([&status] {
    status = run_table2();
  });
}

}  // namespace arkpairs
