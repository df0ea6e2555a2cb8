#pragma once

#include <string>
#include <string_view>

namespace arkpairs {

/// Text as one CSV field that a spreadsheet shows rather than runs as a formula.
inline std::string csv_field(std::string_view text) {
  std::string field = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return text.find_first_of(",;\"\r\n") == text.npos ? field : '"' + field + '"';
}

}  // namespace arkpairs
