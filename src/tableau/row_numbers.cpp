#include "tableau/row_numbers.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>

#include "tableau/text.hpp"

namespace arkpairs {
namespace {

std::vector<std::string> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (std::size_t start = text.find_first_not_of(separators); start != text.npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    parts.emplace_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return parts;
}

/// The row's words, with `1 / 5` joined into one.
std::vector<std::string> split_words(std::string_view row) {
  std::vector<std::string> words;
  for (std::string& word : split_at(row, " ;")) {
    if (!words.empty() && (words.back().back() == '/' || word.front() == '/')) {
      words.back() += word;
    } else {
      words.push_back(std::move(word));
    }
  }
  return words;
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool reads_as_decimal_comma(const std::vector<std::string>& parts) {
  return parts.size() == 2 && is_digit(parts[1].front()) &&
         (parts[0] + parts[1]).find_first_of("./") == std::string::npos;
}

/// No separate number starts like the `05` of `0,05` or the `000` of `1,000/3`.
bool has_padded_part(const std::vector<std::string>& parts) {
  return std::any_of(parts.begin() + 1, parts.end(), [](const std::string& part) {
    return part.size() > 1 && part[0] == '0' && is_digit(part[1]);
  });
}

/// A spreadsheet's empty cell could mean a zero or nothing; only trailing ones are harmless.
void reject_empty_cells(std::string_view row) {
  std::string packed(row.substr(0, row.find_last_not_of(" ,;") + 1));
  packed.erase(std::remove(packed.begin(), packed.end(), ' '), packed.end());
  std::replace(packed.begin(), packed.end(), ';', ',');
  if (packed.find(",,") != std::string::npos) {
    throw Error("there is no number between two separators; write 0 for a zero");
  }
}

}  // namespace

bool has_tight_comma_separator(std::string_view row) {
  const std::vector<std::string> words = split_words(row);
  return std::any_of(words.begin(), words.end(), [](const std::string& word) {
    const std::vector<std::string> parts = split_at(word, ",");
    return parts.size() > 1 && !reads_as_decimal_comma(parts) && !has_padded_part(parts);
  });
}

std::vector<std::string> split_numbers(std::string_view row, bool tight_commas_separate) {
  reject_empty_cells(row);
  const std::vector<std::string> words = split_words(row);
  const bool commas_separate = tight_commas_separate && words.size() == 1;
  std::vector<std::string> numbers;
  for (const std::string& word : words) {
    const std::vector<std::string> parts = split_at(word, ",");
    if (parts.size() > 1 &&
        (has_padded_part(parts) || (reads_as_decimal_comma(parts) && !commas_separate))) {
      throw Error(quote(word) +
                  " is ambiguous: for a decimal comma write a point, and between two numbers put "
                  "a space after the comma");
    }
    numbers.insert(numbers.end(), parts.begin(), parts.end());
  }
  return numbers;
}

}  // namespace arkpairs
