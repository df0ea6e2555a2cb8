// Helpers for strings, which need nothing but the standard library.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

inline constexpr std::string_view kDigits = "0123456789";
inline constexpr std::string_view kInvalidCharacter = "\xEF\xBF\xBD";  // U+FFFD

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}
/// Whether the byte is the second or a later one of a UTF-8 character.
inline bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }
inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view trim(std::string_view text);
std::string to_upper(std::string_view text);
bool starts_with(std::string_view text, std::string_view prefix);
bool ends_with(std::string_view text, std::string_view suffix);
bool starts_with_any(std::string_view text, std::string_view letters);
bool ends_with_any(std::string_view text, std::string_view letters);
bool contains(std::string_view text, std::string_view part);
bool contains_any(std::string_view text, std::string_view letters);
/// An empty text consists of any letters.
bool consists_of(std::string_view text, std::string_view letters);
std::string without(std::string_view text, std::string_view letters);
/// Reads a whole number of up to three digits.
std::optional<int> parse_small_count(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// The text in single quotes for a message, shortened if it is long.
std::string quote(std::string_view text);

}  // namespace arkpairs
