#include "harness/tableau/row_numbers.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

std::vector<Word> split_at(std::string_view text, std::string_view separators) {
  std::vector<Word> parts;
  std::size_t start = text.find_first_not_of(separators);
  while (start != text.npos) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    parts.push_back({std::string(text.substr(start, end - start)), start, end});
    start = text.find_first_not_of(separators, end);
  }
  return parts;
}

/// The row's words, with `1 / 5`, `(1 + 2)` and `1 - sqrt(2)` each joined into one.
std::vector<Word> split_words(std::string_view row) {
  const auto is_operator = [](char letter) { return letter == '/' || letter == '*'; };
  std::vector<Word> words;
  std::ptrdiff_t open_brackets = 0;
  bool awaits_term = false;
  for (Word& word : split_at(row, " ;\t")) {
    const bool lone_sign = is_among(word.text, {"+", "-"}) && !words.empty() &&
                           row.substr(words.back().end, 2) == " " + word.text &&
                           words.back().text.back() != ',';
    const bool joins =
        !words.empty() && (open_brackets > 0 || lone_sign || awaits_term ||
                           is_operator(words.back().text.back()) || is_operator(word.text.front()));
    open_brackets += std::count(word.text.begin(), word.text.end(), '(') -
                     std::count(word.text.begin(), word.text.end(), ')');
    awaits_term = lone_sign;
    if (joins) {
      words.back().text += " " + word.text;
      words.back().end = word.end;
    } else {
      words.push_back(std::move(word));
    }
  }
  return words;
}

bool reads_as_decimal_comma(const std::vector<Word>& parts) {
  return parts.size() == 2 && is_digit(parts[1].text.front()) &&
         !contains_any(parts[0].text + parts[1].text, "./");
}

/// No separate number starts like the `05` of `0,05` or the `000` of `1,000/3`.
bool has_padded_part(const std::vector<Word>& parts) {
  return std::any_of(parts.begin() + 1, parts.end(), [](const Word& part) {
    return part.text.size() > 1 && part.text[0] == '0' && is_digit(part.text[1]);
  });
}

/// A spreadsheet's empty cell could mean a zero or nothing; only trailing ones are harmless.
void reject_empty_cells(std::string_view row) {
  std::string packed = without(row.substr(0, row.find_last_not_of(" \t,;") + 1), " \t");
  std::replace(packed.begin(), packed.end(), ';', ',');
  if (packed.find(",,") != std::string::npos) {
    throw Error("there is no number between two separators; write 0 for a zero");
  }
}

}  // namespace

bool has_tight_comma_separator(std::string_view row) {
  const std::vector<Word> words = split_words(row);
  return std::any_of(words.begin(), words.end(), [](const Word& word) {
    const std::vector<Word> parts = split_at(word.text, ",");
    return parts.size() > 1 && !reads_as_decimal_comma(parts) && !has_padded_part(parts);
  });
}

std::vector<Word> split_numbers(std::string_view row, bool tight_commas_separate) {
  reject_empty_cells(row);
  const std::vector<Word> words = split_words(row);
  const bool commas_separate = tight_commas_separate && words.size() == 1;
  std::vector<Word> numbers;
  for (const Word& word : words) {
    const std::vector<Word> parts = split_at(word.text, ",");
    if (parts.size() > 1 &&
        (has_padded_part(parts) || (reads_as_decimal_comma(parts) && !commas_separate))) {
      throw Error(quote(word.text) +
                  " is ambiguous: for a decimal comma write a point, and between two numbers put "
                  "a space after the comma");
    }
    for (const Word& part : parts) {
      const std::size_t end = part.end == word.text.size() ? word.end : word.start + part.end;
      numbers.push_back({part.text, word.start + part.start, end});
    }
  }
  return numbers;
}

}  // namespace arkpairs
