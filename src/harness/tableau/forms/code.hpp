// Words and brackets in a line of any of the languages that are read.
#pragma once

#include <string_view>
#include <vector>

namespace arkpairs {

/// Code is read no further than this to either side of a name, so that the time stays linear.
inline constexpr std::size_t kReach = 300;

bool is_name_part(char letter);

/// By how much the letter changes the depth of round and square brackets.
int bracket_step(char letter);
bool has_open_bracket(std::string_view text);

/// Whether the text starts with `=` or `:=`, and not with `==`.
bool starts_with_assignment_sign(std::string_view text);

/// Where one of the letters first stands outside brackets. The search also stops at a bracket that
/// closes without having opened, and at the end of the text.
std::size_t find_outside(std::string_view text, std::string_view letters = "");

/// The word with which the text starts or ends; it is empty if another character stands there.
std::string_view first_word(std::string_view text);
std::string_view last_word(std::string_view text);
std::vector<std::string_view> words_of(std::string_view text);

/// The size of the string literal that starts at `at`, or 0 if none does. An apostrophe after a
/// word or a bracket is a transpose, and starts none.
std::size_t string_size(std::string_view text, std::size_t at);

/// `list` is in upper case, with a space on either side of each word. Letter case is ignored.
bool is_listed(std::string_view word, std::string_view list);
bool has_listed(std::string_view text, std::string_view list);

/// Whether the text has, outside brackets, two words in a row of which neither is a keyword.
bool reads_as_prose(std::string_view text);

}  // namespace arkpairs
