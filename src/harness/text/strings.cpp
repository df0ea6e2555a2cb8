#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

/// The number of bytes of the UTF-8 character that `text` starts with, if it is valid (RFC 3629).
std::optional<std::size_t> character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  std::size_t size = 2;
  if (lead >= 0xE0) size = 3;
  if (lead >= 0xF0) size = 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return std::nullopt;
  char32_t point = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!continues_character(byte)) return std::nullopt;
    point = point << 6 | (byte & 0x3F);
  }
  const bool overlong = (size == 3 && point < 0x800) || (size == 4 && point < 0x10000);
  const bool surrogate = point >= 0xD800 && point < 0xE000;
  if (overlong || surrogate || point > 0x10FFFF) return std::nullopt;
  return size;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::string to_upper(std::string_view text) {
  std::string upper(text);
  // std::toupper is avoided, because it follows the application's locale.
  for (char& letter : upper) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return upper;
}

bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

bool starts_with_any(std::string_view text, std::string_view letters) {
  return !text.empty() && letters.find(text.front()) != letters.npos;
}

bool ends_with_any(std::string_view text, std::string_view letters) {
  return !text.empty() && letters.find(text.back()) != letters.npos;
}

bool contains(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

bool contains_any(std::string_view text, std::string_view letters) {
  return text.find_first_of(letters) != text.npos;
}

bool consists_of(std::string_view text, std::string_view letters) {
  return text.find_first_not_of(letters) == text.npos;
}

std::string without(std::string_view text, std::string_view letters) {
  std::string rest;
  for (const char letter : text) {
    if (letters.find(letter) == letters.npos) rest += letter;
  }
  return rest;
}

std::optional<int> parse_small_count(std::string_view text) {
  if (text.empty() || text.size() > 3 || !consists_of(text, kDigits)) return std::nullopt;
  return std::stoi(std::string(text));
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    joined.append(i == 0 ? "" : separator).append(parts[i]);
  }
  return joined;
}

std::string quote(std::string_view text) {
  constexpr int kLongest = 80;
  std::string shown = "'";
  for (int count = 0; count < kLongest && !text.empty(); ++count) {
    const std::optional<std::size_t> size = character_size(text);
    shown += size ? text.substr(0, *size) : kInvalidCharacter;
    text.remove_prefix(size.value_or(1));
  }
  return shown + (text.empty() ? "'" : "...'");
}

}  // namespace arkpairs
