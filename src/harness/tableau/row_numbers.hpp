// Splits the numbers of a table row, however they are separated.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

struct Word {
  std::string text;
  std::size_t start;  ///< The word takes up the bytes of the row from `start` up to `end`.
  std::size_t end;
};

/// Whether a comma without a space after it separates numbers here beyond doubt, as in `1/5,3/10`.
bool has_tight_comma_separator(std::string_view row);

/// Splits at spaces, commas and semicolons. `1,5` could be one number or two: it throws Error
/// unless the file is known to separate with tight commas.
std::vector<Word> split_numbers(std::string_view row, bool tight_commas_separate);

}  // namespace arkpairs
