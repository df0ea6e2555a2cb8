// Text as people save it, brought to one form.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/text/strings.hpp"

namespace arkpairs {

inline constexpr std::string_view kInvalidText =
    "a character is not valid text; save the file as UTF-8";

/// Splits UTF-8, UTF-16 or UTF-32 bytes into UTF-8 lines. Any space but a tab becomes a plain
/// one. Bytes that are none of these, and control characters, become U+FFFD. Throws Error for data
/// that is plainly not text.
std::vector<std::string> decode_lines(std::string_view bytes);

/// Replaces typographic dashes, slashes and bars with their ASCII forms.
std::string to_plain_symbols(std::string_view line);

}  // namespace arkpairs
