// One entry of a table, as people and programs write it.
#pragma once

#include <arkpairs/numbers.hpp>
#include <optional>
#include <string_view>

namespace arkpairs {

/// Limit on parentheses within parentheses, and on braces within braces.
inline constexpr int kMaxNesting = 32;

/// Throws Error if `depth` is beyond the limit.
void require_nesting(int depth);

/// Reads what parse_number does, the literals of C, Fortran and Julia, and arithmetic with square
/// roots. An irrational value is rounded to 50 digits. Throws Error.
WrittenNumber parse_entry(std::string_view text);

/// Whether parse_entry reads the text.
bool is_entry(std::string_view text);

/// The length of a decimal: 0.0125 has 3 digits and 4 places.
struct Decimal {
  int digits;
  int places;
};

/// Gives nothing for an integer, or for a fraction whose decimals do not end.
std::optional<Decimal> as_decimal(const Rational& value);

}  // namespace arkpairs
