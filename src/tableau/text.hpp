// Text as people save it, brought to one form.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

/// Splits UTF-8, UTF-16 or UTF-32 bytes into UTF-8 lines. Any space becomes a plain one. Bytes that
/// are none of these, and control characters, become U+FFFD. Throws Error for data that is plainly
/// not text.
std::vector<std::string> decode_lines(std::string_view bytes);

/// Replaces typographic dashes, slashes and bars with their ASCII forms.
std::string to_plain_symbols(std::string_view line);

std::string_view trim(std::string_view text);
std::string to_upper(std::string_view text);
bool starts_with(std::string_view text, std::string_view prefix);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// In single quotes, and shortened if it is long.
std::string quote(std::string_view text);

}  // namespace arkpairs
