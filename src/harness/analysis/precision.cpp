#include "harness/analysis/precision.hpp"

#include <algorithm>
#include <cmath>

#include "harness/tableau/entry.hpp"

namespace arkpairs {
namespace {

/// A decimal this long shows its own precision. A shorter one may be a parameter, chosen exactly.
constexpr int kSelfEvidentDigits = 10;
/// Rounding leaves more trailing zeros than this once in 10,000 times.
constexpr int kMostDroppedZeros = 3;
constexpr int kDigitsOfDouble = 17;

struct DecimalEntry {
  std::size_t index;
  Wide size;
  Decimal written;
  bool looks_rounded;

  int exponent() const { return written.digits - written.places; }
  /// The places that the entry would have in a table whose decimals have this length.
  int places_at(const Decimal& length) const {
    return std::min(length.places, length.digits - exponent());
  }
};

double unit_in_place(int places) { return std::pow(10.0, -places); }

std::vector<DecimalEntry> decimals_in(const Entries& entries, std::size_t first_row,
                                      std::size_t end_row) {
  std::vector<DecimalEntry> decimals;
  for (std::size_t k = first_row * entries.stages(); k < end_row * entries.stages(); ++k) {
    const Rational& value = entries.rows()[k / entries.stages()][k % entries.stages()];
    const std::optional<Decimal> written = as_decimal(value);
    if (!written) continue;
    // Chance seldom lets a decimal cancel as far as 0.140625 = 9/64 does.
    const Integer power = pow(Integer(10), static_cast<unsigned>(written->places));
    const bool cancels = Integer(denominator(value)) * 1000 <= power;
    decimals.push_back({k, number_cast<Wide>(magnitude(value)), *written,
                        written->digits >= kFewestRoundedDigits && !cancels});
  }
  return decimals;
}

/// The usual length of the decimals that look rounded. It is made of quartiles, so that no single
/// entry sets it: the lower one of the digits, and the upper one of the places, since large entries
/// have fewer places when the digits are fixed.
std::optional<Decimal> usual_length(const std::vector<DecimalEntry>& decimals) {
  std::vector<int> digits;
  std::vector<int> places;
  for (const DecimalEntry& entry : decimals) {
    if (!entry.looks_rounded) continue;
    digits.push_back(entry.written.digits);
    places.push_back(entry.written.places);
  }
  if (digits.empty()) return std::nullopt;
  std::sort(digits.begin(), digits.end());
  std::sort(places.begin(), places.end());
  return Decimal{digits[(digits.size() + 1) / 4], places[places.size() * 3 / 4]};
}

/// Whether three in four entries are print-outs of binary numbers with so many bits.
bool were_binary(const std::vector<DecimalEntry>& decimals, int bits) {
  int balance = 0;
  for (const DecimalEntry& entry : decimals) {
    if (entry.written.digits < kFewestRoundedDigits) continue;
    int exponent = 0;
    const Wide scaled = ldexp(frexp(entry.size, &exponent), bits);
    const Wide distance = ldexp(Wide(scaled - floor(scaled + 0.5)), exponent - bits);
    balance += magnitude(distance) <= 0.51 * unit_in_place(entry.written.places) ? 1 : -3;
  }
  return balance > 0;
}

/// The relative error of a number that was computed with so many bits.
double binary_error(int bits) { return std::ldexp(1.0, 2 - bits); }

/// Sets the errors of the decimals in one part of the table. `longest` is the greatest usual length
/// of any part.
void bound_errors(const std::vector<DecimalEntry>& decimals, const Decimal& longest,
                  Vector<double>& errors) {
  const auto rounded_count =
      std::count_if(decimals.begin(), decimals.end(),
                    [](const DecimalEntry& entry) { return entry.looks_rounded; });
  const Decimal usual = rounded_count > 1 ? usual_length(decimals).value_or(longest) : longest;
  double relative = 0;
  for (const int bits : {64, 53, 24}) {
    // Decimals of fewer digits would all pass for print-outs of floats.
    if (usual.digits >= 8 && were_binary(decimals, bits)) relative = binary_error(bits);
  }
  for (const DecimalEntry& entry : decimals) {
    const int written = entry.written.places;
    const int expected = entry.places_at(usual);
    // Among rounded entries, 1.5 may be what is left of 1.5 + 4e-13.
    if (rounded_count <= 2 && entry.written.digits < kFewestRoundedDigits &&
        expected > written + kMostDroppedZeros) {
      continue;
    }
    const bool shows_own_precision =
        entry.looks_rounded && (entry.written.digits >= kSelfEvidentDigits || rounded_count == 1);
    const int places = shows_own_precision ? written : std::max(written, expected);
    // A table may be cut off rather than rounded. The odd short entry gets no such benefit, or a
    // slip among its trailing zeros would pass.
    const double units =
        places + 1 < (rounded_count <= 2 ? entry.places_at(longest) : expected) ? 0.51 : 0.99;
    const bool may_be_double = places + entry.exponent() <= kDigitsOfDouble;
    errors[entry.index] = std::max(
        units * unit_in_place(places),
        std::max(relative, may_be_double ? binary_error(53) : 0) * number_cast<double>(entry.size));
  }
}

Vector<double> errors_of_floats(const Entries& entries) {
  constexpr int kBitsOfFloat = std::numeric_limits<float>::digits;
  Vector<double> errors;
  for (const Vector<Rational>& row : entries.rows()) {
    for (const Rational& entry : row) {
      errors.push_back(binary_error(kBitsOfFloat) * std::abs(number_cast<double>(entry)));
    }
  }
  // The floor under a small estimate moves roundoffs from its first weight to its last.
  constexpr double kLargestFloor = 16 * static_cast<double>(std::numeric_limits<float>::epsilon());
  const std::size_t first_embedded = entries.embedding_row() * entries.stages();
  errors[first_embedded] += kLargestFloor;
  errors[first_embedded + entries.stages() - 1] += kLargestFloor;
  return errors;
}

}  // namespace

bool may_have_close_fractions(const Pair& pair) {
  if (!is_judged_by_entry(pair)) return pair.digits == 0;
  constexpr int kLongDenominator = 1000000;
  const Entries entries(pair);
  for (const Vector<Rational>& row : entries.rows()) {
    for (const Rational& entry : row) {
      if (denominator(entry) >= kLongDenominator && !as_decimal(entry)) return true;
    }
  }
  return false;
}

Vector<double> rounding_errors(const Pair& pair) {
  const Entries entries(pair);
  if (pair.holds_floats) return errors_of_floats(entries);
  // A, c, b, the embedding and the interpolant may each have been written in their own way.
  const std::vector<std::size_t> starts{0,
                                        entries.node_row(),
                                        entries.weight_row(),
                                        entries.embedding_row(),
                                        entries.theta_row(1),
                                        entries.rows().size()};
  std::vector<std::vector<DecimalEntry>> parts;
  Decimal longest{0, 0};
  for (std::size_t k = 0; k + 1 < starts.size(); ++k) {
    parts.push_back(decimals_in(entries, starts[k], starts[k + 1]));
    const std::optional<Decimal> usual = usual_length(parts.back());
    if (usual && usual->digits > longest.digits) longest = *usual;
  }
  Vector<double> errors(entries.rows().size() * entries.stages(), 0);
  if (longest.digits == 0) return errors;
  for (const std::vector<DecimalEntry>& part : parts) bound_errors(part, longest, errors);
  return errors;
}

double rounding_effect(const Vector<double>& gradient, const Vector<double>& errors) {
  double sum = 0;
  for (std::size_t k = 0; k < errors.size(); ++k) {
    if (errors[k] != 0) sum += std::abs(gradient[k]) * errors[k];
  }
  return sum;
}

}  // namespace arkpairs
