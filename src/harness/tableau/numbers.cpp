#include <arkpairs/numbers.hpp>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <cstdlib>

#include "harness/tableau/entry.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

bool all_digits(std::string_view text) { return consists_of(text, kDigits); }

Integer parse_digits(std::string_view digits) {
  if (digits.size() > static_cast<std::size_t>(kMaxDigits)) {
    throw Error("a number has more than " + std::to_string(kMaxDigits) + " digits");
  }
  // Boost would read a leading zero as the mark of an octal number.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  return digits.empty() ? Integer(0) : Integer(std::string(digits));
}

Rational power_of_ten(int exponent) {
  const Rational power(Integer(pow(Integer(10), static_cast<unsigned>(std::abs(exponent)))));
  return exponent < 0 ? 1 / power : power;
}

int take_sign(std::string_view& text) {
  if (text.empty() || (text.front() != '-' && text.front() != '+')) return 1;
  const int sign = text.front() == '-' ? -1 : 1;
  text.remove_prefix(1);
  return sign;
}

std::optional<int> parse_exponent(std::string_view text) {
  const int sign = take_sign(text);
  if (text.empty() || !all_digits(text)) return std::nullopt;
  const Integer size = parse_digits(text);
  if (size > kMaxDigits) throw Error("an exponent is beyond " + std::to_string(kMaxDigits));
  return sign * static_cast<int>(size);
}

std::optional<WrittenNumber> parse_fraction(std::string_view top, std::string_view bottom) {
  if (top.empty() || bottom.empty() || !all_digits(top) || !all_digits(bottom)) return std::nullopt;
  const Integer divisor = parse_digits(bottom);
  if (divisor == 0) throw Error("a fraction has the denominator 0");
  return WrittenNumber{Rational(parse_digits(top)) / Rational(divisor), 0};
}

std::optional<WrittenNumber> parse_decimal(std::string_view text) {
  const std::size_t mark = text.find_first_of("eEdDqQ");
  const std::optional<int> exponent = mark == text.npos ? 0 : parse_exponent(text.substr(mark + 1));
  const std::string_view mantissa = text.substr(0, mark);
  const std::size_t point = mantissa.find('.');
  const std::string_view places = point == text.npos ? "" : mantissa.substr(point + 1);
  const std::string digits = std::string(mantissa.substr(0, point)).append(places);
  if (!exponent || digits.empty() || !all_digits(digits)) return std::nullopt;

  const Rational whole(parse_digits(digits));
  WrittenNumber number{whole * power_of_ten(*exponent - static_cast<int>(places.size())), 0};
  if (denominator(number.value) != 1) {
    number.digits =
        static_cast<int>(digits.find_last_not_of('0') - digits.find_first_not_of('0')) + 1;
  }
  return number;
}

/// floor(log10 |value|) for a value that is not zero.
int decimal_exponent(const Rational& value) {
  const Rational size = magnitude(value);
  const int guess = static_cast<int>(numerator(size).str().size()) -
                    static_cast<int>(denominator(size).str().size());
  return size < power_of_ten(guess) ? guess - 1 : guess;
}

Integer whole_part(const Rational& value) { return numerator(value) / denominator(value); }

/// The fraction with the least denominator in [low, high], by continued fractions; 0 < low <= high.
Rational simplest_between(const Rational& low, const Rational& high) {
  Rational whole(whole_part(low));
  if (whole == low) return whole;
  if (whole + 1 <= high) return whole + 1;
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

}  // namespace

std::optional<Decimal> as_decimal(const Rational& value) {
  const Integer bottom = denominator(value);
  if (bottom == 1) return std::nullopt;
  const auto twos = static_cast<int>(lsb(bottom));
  int fives = 0;
  Integer rest = bottom >> twos;
  while (rest % 5 == 0) {
    rest /= 5;
    ++fives;
  }
  if (rest != 1) return std::nullopt;
  const int places = std::max(twos, fives);
  return Decimal{decimal_exponent(value) + 1 + places, places};
}

WrittenNumber parse_number(std::string_view text) {
  std::string_view rest = text;
  const int sign = take_sign(rest);
  const std::size_t slash = rest.find('/');
  std::optional<WrittenNumber> number =
      slash == rest.npos ? parse_decimal(rest)
                         : parse_fraction(rest.substr(0, slash), rest.substr(slash + 1));
  if (!number) throw Error(quote(text) + " is not a number; write an integer, p/q or a decimal");
  number->value *= sign;
  return *number;
}

std::string format_number(const Rational& value, int digits) {
  if (digits == 0 || denominator(value) == 1 || round_to_digits(value, digits) != value) {
    return value.str();
  }
  const int exponent = decimal_exponent(value);
  std::string text = whole_part(magnitude(value) * power_of_ten(digits - 1 - exponent)).str();
  text.erase(text.find_last_not_of('0') + 1);
  if (exponent >= 0) {
    text.insert(static_cast<std::size_t>(exponent) + 1, ".");
  } else if (exponent >= -5 && digits - exponent <= kMaxDigits) {
    text = "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + text;
  } else {
    if (text.size() > 1) text.insert(1, ".");
    text += "e" + std::to_string(exponent);
  }
  return value < 0 ? "-" + text : text;
}

std::string format_roughly(const Wide& value) { return value.str(3); }

Rational round_to_digits(const Rational& value, int digits) {
  if (value == 0) return value;
  const Rational unit = power_of_ten(decimal_exponent(value) + 1 - digits);
  return Rational(whole_part(value / unit + fraction<Rational>(value < 0 ? -1 : 1, 2))) * unit;
}

Rational simplest_near(const Rational& value, const Rational& radius) {
  if (magnitude(value) <= radius) return 0;
  if (value < 0) return -simplest_near(-value, radius);
  return simplest_between(value - radius, value + radius);
}

std::optional<Rational> exact_sqrt(const Rational& value) {
  if (value < 0) return std::nullopt;
  const Rational root = Rational(Integer(sqrt(Integer(numerator(value))))) /
                        Rational(Integer(sqrt(Integer(denominator(value)))));
  if (root * root != value) return std::nullopt;
  return root;
}

}  // namespace arkpairs
