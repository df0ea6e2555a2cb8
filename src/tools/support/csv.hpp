#pragma once

#include <string>
#include <string_view>

namespace arkpairs {

/// Text as one CSV field that a spreadsheet shows rather than runs as a formula.
inline std::string csv_field(std::string_view text) {
  const bool starts_like_formula = text.find_first_of("=+-@\t\r") == 0;
  std::string field = starts_like_formula ? "'" : "";
  for (const char letter : text) {
    if (letter == '"') field += '"';
    field += letter;
  }
  const bool needs_quotes = text.find_first_of(",;\"\r\n") != text.npos;
  return needs_quotes ? '"' + field + '"' : field;
}

}  // namespace arkpairs
