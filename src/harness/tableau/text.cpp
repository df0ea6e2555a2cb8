#include "harness/tableau/text.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <boost/locale/utf.hpp>
#include <iterator>

namespace arkpairs {
namespace {

namespace utf = boost::locale::utf;
using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kByteOrderMark = 0xFEFF;

template <class Unit>
std::u32string decode_units(std::basic_string_view<Unit> units) {
  std::u32string text;
  for (auto next = units.begin(); next != units.end();) {
    const auto start = next;
    const utf::code_point point = utf::utf_traits<Unit>::decode(next, units.end());
    const bool valid = point != utf::illegal && point != utf::incomplete;
    text.push_back(valid ? static_cast<char32_t>(point) : kReplacement);
    // Only the stray unit is skipped, since what follows it may be a line end.
    if (!valid) next = start + 1;
  }
  return text;
}

template <class Unit>
std::u32string decode_wide(std::string_view bytes, bool big_endian) {
  if (bytes.size() % sizeof(Unit) != 0) {
    throw Error("the file looks like UTF-" + std::to_string(8 * sizeof(Unit)) +
                " but ends in the middle of a character");
  }
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    const auto byte = static_cast<char32_t>(static_cast<unsigned char>(bytes[i]));
    units[i / sizeof(Unit)] |= static_cast<Unit>(byte << (8 * place));
  }
  return decode_units<Unit>(units);
}

/// Without a byte-order mark, the zero bytes of the first character, which is ASCII, decide.
std::u32string decode(std::string_view bytes) {
  if (starts_with(bytes, "\0\0"sv)) return decode_wide<char32_t>(bytes, true);
  if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) {
    return decode_wide<char32_t>(bytes, false);
  }
  if (starts_with(bytes, "\xFE\xFF") || starts_with(bytes, "\0"sv)) {
    return decode_wide<char16_t>(bytes, true);
  }
  if (starts_with(bytes, "\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == '\0')) {
    return decode_wide<char16_t>(bytes, false);
  }
  return decode_units(bytes);
}

void append_utf8(std::string& text, char32_t point) {
  utf::utf_traits<char>::encode(point, std::back_inserter(text));
}

bool is_one_of(char32_t point, std::u32string_view set) { return set.find(point) != set.npos; }

bool is_space(char32_t point) {
  return is_one_of(point, U"\v\f\u00A0\u202F\u205F\u3000") || (point >= 0x2000 && point <= 0x200A);
}

char32_t plain_symbol(char32_t point) {
  if (is_one_of(point, U"\u2212\u2010\u2011\u2012\u2013\u2014\u2015\uFE63\uFF0D")) return '-';
  if (is_one_of(point, U"\u2044\u2215")) return '/';
  if (is_one_of(point, U"\u2502\u2503\u2551\u2223\uFF5C\u00A6")) return '|';
  if (point >= 0x2500 && point <= 0x257F) return '-';  // Rules are drawn with these box parts.
  return point;
}

/// Text that is copied from a terminal may hold `ESC [ 1;31 m`.
std::u32string without_colour_codes(std::u32string_view text) {
  std::u32string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end =
        text.substr(at, 2) == U"\x1B[" ? text.find_first_not_of(U"0123456789;", at + 2) : text.npos;
    if (end != text.npos && is_one_of(text[end], U"mK")) {
      at = end;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

}  // namespace

std::vector<std::string> decode_lines(std::string_view bytes) {
  std::u32string text = without_colour_codes(decode(bytes));
  if (!text.empty() && text.back() == 0x1A) text.pop_back();  // That is DOS's end-of-file mark.
  std::vector<std::string> lines(1);
  char32_t previous = 0;
  for (const char32_t point : text) {
    if (point == 0) throw Error("this is not a text file: it holds zero bytes");
    if (is_one_of(point, U"\r\n\u0085\u2028\u2029")) {
      if (point != '\n' || previous != '\r') lines.emplace_back();
    } else if (point == '\t' || is_space(point)) {
      lines.back() += point == '\t' ? '\t' : ' ';
    } else if (point != kByteOrderMark && !is_one_of(point, U"\u200B\u200E\u200F\u2060")) {
      const bool control = point < 0x20 || (point >= 0x7F && point < 0xA0);
      append_utf8(lines.back(), control ? kReplacement : point);
    }
    previous = point;
  }
  return lines;
}

std::string to_plain_symbols(std::string_view line) {
  std::string plain;
  for (const char32_t point : decode_units(line)) append_utf8(plain, plain_symbol(point));
  return plain;
}

}  // namespace arkpairs
