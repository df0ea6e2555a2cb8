// Prints tables/rounded.inc: the catalogue as decimal literals, which need no exact arithmetic.
#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <iostream>
#include <sstream>

namespace arkpairs {
namespace {

constexpr int kLiteralDigits = 40;

/// The nearest number with that many significant bits, ties to even.
Rational round_to_bits(const Rational& value, unsigned bits) {
  if (value == 0) return value;
  const Rational least(Integer(1) << (bits - 1));
  Rational scaled = magnitude(value);
  while (scaled < least) scaled *= 2;
  while (scaled >= 2 * least) scaled /= 2;
  Integer whole = numerator(scaled) / denominator(scaled);
  const Rational twice_the_rest = 2 * (scaled - Rational(whole));
  if (twice_the_rest > 1 || (twice_the_rest == 1 && bit_test(whole, 0))) ++whole;
  return value / scaled * Rational(whole);
}

std::string literal(const Rational& value) {
  const Rational decimal = round_to_digits(value, kLiteralDigits);
  // These are the bits of float, of double, and of long double on x86 and on ARM.
  for (const unsigned bits : {24, 53, 64, 113}) {
    if (round_to_bits(decimal, bits) != round_to_bits(value, bits))
      throw Error(format_number(value) + " needs more digits to round correctly");
  }
  const std::string text = format_number(decimal, kLiteralDigits);
  return text.find_first_of(".e") == text.npos ? text : "R(" + text + ")";
}

void print_row(const std::string& label, const Vector<Rational>& row, std::size_t length) {
  std::cout << "  /* " << label << " */";
  for (std::size_t j = 0; j < length; ++j) std::cout << ' ' << literal(row[j]) << ',';
  std::cout << '\n';
}

void print_values(const std::string& name, const Tableau<Rational>& tableau) {
  const std::size_t stages = tableau.stages();
  std::cout << "\nconstexpr sunrealtype k" << name << "[] = {\n";
  print_row("c", tableau.c, stages);
  for (std::size_t i = 1; i < stages; ++i) print_row("a" + std::to_string(i + 1), tableau.a[i], i);
  print_row("b", tableau.b, stages);
  print_row("bhat", tableau.bhat, stages);
  for (const int thirds : {2, 1}) {
    print_row("slope at " + std::to_string(thirds) + "/3",
              tableau.slope_weights(fraction<Rational>(thirds, 3)), stages);
  }
  std::cout << "};\n";
}

void print_catalogue() {
  std::cout << "// Generated from the .rk files by the build target round_tables. Do not edit.\n"
               "// R() makes a literal of type sunrealtype, so each value is rounded only once.\n";
  std::ostringstream index;
  for (const std::string& name : catalogue_names()) {
    const Pair pair = find_in_catalogue(name).value();
    if (pair.tableau.bhat.empty() || pair.tableau.theta.empty())
      throw Error(name + " needs an embedding and an interpolant to be in the catalogue");
    print_values(name, pair.tableau);
    index << "  {\"" << name << "\", " << pair.tableau.stages() << ", "
          << pair.claimed_order.value() << ", " << pair.claimed_embedded_order.value() << ", k"
          << name << "},\n";
  }
  std::cout << "\n// The name, the stages, the order, the embedded order and the values.\n"
            << "constexpr RoundedPair kRoundedPairs[] = {\n"
            << index.str() << "};\n";
}

}  // namespace
}  // namespace arkpairs

int main() {
  try {
    arkpairs::print_catalogue();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "round_tables: " << error.what() << '\n';
    return 1;
  }
}
