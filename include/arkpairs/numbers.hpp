// Exact and high-precision numbers, and their text form.
#pragma once

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace arkpairs {

using Integer = boost::multiprecision::cpp_int;
using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                               boost::multiprecision::et_off>;
/// 120 decimal digits: enough to judge a table that is given with 100.
using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<120>,
                                           boost::multiprecision::et_off>;

/// Limit on the digits of a numerator, denominator or decimal, and on a decimal exponent.
inline constexpr int kMaxDigits = 500;
/// Shorter decimals, such as 0.161, are taken to be exact rather than rounded.
inline constexpr int kFewestRoundedDigits = 6;

/// Converts between number types; a rational becomes the nearest float, double or long double.
template <class To, class From>
To number_cast(const From& value) {
  if constexpr (std::is_same_v<From, Rational> && std::is_same_v<To, Wide>) {
    return Wide(numerator(value)) / Wide(denominator(value));
  } else {
    return static_cast<To>(value);
  }
}

template <class T>
T magnitude(const T& value) {
  return value < 0 ? T(-value) : value;
}

template <class T>
T fraction(long long top, long long bottom) {
  return T(top) / T(bottom);
}

struct WrittenNumber {
  Rational value;
  int digits = 0;  ///< Significant digits of a decimal; 0 for an integer or a fraction.
};

/// Reads an integer, `p/q` or a decimal with an optional e, d or q exponent. Throws Error.
WrittenNumber parse_number(std::string_view text);

/// A decimal if `value` is one of at most `digits` significant digits, otherwise `p/q`.
std::string format_number(const Rational& value, int digits = 0);

/// The value with three significant digits, for messages.
std::string format_roughly(const Wide& value);

Rational round_to_digits(const Rational& value, int digits);

/// The fraction with the least denominator within `radius` of `value`.
Rational simplest_near(const Rational& value, const Rational& radius);

/// The non-negative square root, if it is rational.
std::optional<Rational> exact_sqrt(const Rational& value);

}  // namespace arkpairs
