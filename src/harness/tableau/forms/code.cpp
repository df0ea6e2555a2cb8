#include "harness/tableau/forms/code.hpp"

#include "harness/text/strings.hpp"

namespace arkpairs {

bool is_name_part(char letter) {
  const bool beyond_ascii = (letter & 0x80) != 0;
  return is_letter(letter) || is_digit(letter) || letter == '_' || beyond_ascii;
}

int bracket_step(char letter) {
  if (letter == '(' || letter == '[') return 1;
  if (letter == ')' || letter == ']') return -1;
  return 0;
}

bool starts_with_assignment_sign(std::string_view text) {
  return (starts_with(text, "=") && !starts_with(text, "==")) || starts_with(text, ":=");
}

bool has_open_bracket(std::string_view text) {
  int open = 0;
  for (const char letter : text) open += bracket_step(letter);
  return open > 0;
}

std::size_t find_outside(std::string_view text, std::string_view letters) {
  std::size_t at = 0;
  for (int open = 0; at < text.size(); ++at) {
    if (open == 0 && letters.find(text[at]) != letters.npos) break;
    open += bracket_step(text[at]);
    if (open < 0) break;
  }
  return at;
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_name_part) - text.begin());
}

std::string_view last_word(std::string_view text) {
  return text.substr(text.rend() - std::find_if_not(text.rbegin(), text.rend(), is_name_part));
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::string_view word = first_word(text);
    if (!word.empty()) words.push_back(word);
    text.remove_prefix(std::max<std::size_t>(word.size(), 1));
  }
  return words;
}

std::size_t string_size(std::string_view text, std::size_t at) {
  const bool follows_value =
      at > 0 && (is_name_part(text[at - 1]) || bracket_step(text[at - 1]) < 0);
  if (text[at] != '"' && (text[at] != '\'' || follows_value)) return 0;
  const std::size_t close = text.substr(at, kReach).find(text[at], 1);
  return close == text.npos ? 0 : close + 1;
}

bool is_listed(std::string_view word, std::string_view list) {
  return !word.empty() && contains(list, " " + to_upper(word) + " ");
}

bool has_listed(std::string_view text, std::string_view list) {
  const std::vector<std::string_view> words = words_of(text);
  return std::any_of(words.begin(), words.end(), [=](auto word) { return is_listed(word, list); });
}

bool reads_as_prose(std::string_view text) {
  constexpr std::string_view kKeywords = " FOR IN IF ELSE END OD FI NEW ";
  text = text.substr(0, std::min(text.find("//"), text.find('%')));
  while (true) {
    const std::size_t gap = find_outside(text, " ");
    if (gap == text.size()) return false;
    const std::string_view left = last_word(text.substr(0, gap));
    text.remove_prefix(gap + 1);
    const std::string_view right = first_word(text);
    if (left.empty() || right.empty() || !is_letter(right.front())) continue;
    if (!is_listed(left, kKeywords) && !is_listed(right, kKeywords)) return true;
  }
}

}  // namespace arkpairs
