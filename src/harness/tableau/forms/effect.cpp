#include "harness/tableau/forms/effect.hpp"

#include "harness/tableau/forms/code.hpp"
#include "harness/tableau/forms/variables.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

constexpr std::string_view kWordsOfConversions =
    " MAP CONVERT COLLECT COPY SPARSE T T1 T2 T_TIME BIG BIGFLOAT FLOAT FLOAT64 DOUBLE DBLE REAL "
    "DP WP ARRAY ASARRAY ASTYPE DTYPE MATRIX VECTOR NP NUMPY SELF THIS ";
constexpr std::string_view kArrayConstructors =
    " ARRAY ASARRAY MATRIX VECTOR SVECTOR SMATRIX LIST ZEROS ONES FILL FULL RESHAPE REPEAT REPMAT "
    "VCAT HCAT ";

/// Whether the bracket at `at` opens a list, unlike one that holds the indices of `x[1]`.
bool opens_list(std::string_view value, std::size_t at) {
  const std::string_view before = value.substr(0, at);
  const std::string_view name = last_word(before);
  const bool follows_value = !name.empty() || ends_with_any(before, ")]");
  if (value[at] == '(') {
    const std::string_view inside = value.substr(at + 1);
    return !follows_value &&
           (starts_with(inside, "/") || find_outside(inside, ",") < find_outside(inside));
  }
  // Julia puts the type of the entries before the list.
  return contains("[{", value.substr(at, 1)) &&
         (!follows_value || is_listed(name, kWordsOfConversions));
}

/// Whether the value is the array itself, in another type.
bool converts(std::string_view value, const std::string& array) {
  const bool transposes = contains(value, "'") || contains(value, ".T");
  if (contains_any(value, "+-*/^\\") || (array == "A" && transposes)) return false;
  int uses = 0;
  for (const std::string_view word : words_of(value)) {
    if (array_named(word) == array) {
      ++uses;
    } else if (!is_listed(word, kWordsOfConversions)) {
      return false;
    }
  }
  return uses == 1;
}

}  // namespace

bool is_blank(std::string_view value) {
  if (value.empty()) return false;
  const std::string packed = to_upper(without(value.substr(0, value.find(" for ")), " "));
  const std::string_view numbers = std::string_view(packed).substr(0, packed.find("]*"));
  if (consists_of(numbers, "()[]{}")) return true;
  if (contains(numbers, "0") && consists_of(numbers, "0.DE_WPLF()[]{}/,")) return true;
  if (find_outside(packed, "+-/") < packed.size() || starts_with(packed, "[")) return false;
  if (contains(packed, "ZERO") || contains(packed, "FILL(0,") || contains(packed, "FILL(0.0,") ||
      has_listed(value, " EMPTY UNDEF SIMILAR NEW MALLOC CALLOC DICT DEFAULTDICT NUMERIC ")) {
    return true;
  }
  // `Matrix(4, 4)` is blank, but `Matrix(w)` is a copy, so only sizes may follow these words.
  const std::vector<std::string_view> words = words_of(value);
  return has_listed(value, " ARRAY MATRIX VECTOR TABLE ") && !contains_any(packed, "[/") &&
         std::all_of(words.begin(), words.end(), [](std::string_view word) {
           return parse_small_count(word) || is_listed(word, " ARRAY MATRIX VECTOR TABLE MP S N ");
         });
}

bool is_array_literal(std::string_view value) {
  // What some other routine makes of a list is not that list.
  const std::size_t open = value.find_first_of("([{");
  const bool starts_with_call = open != value.npos && value[open] == '(';
  const std::string_view routine = starts_with_call ? last_word(value.substr(0, open)) : "";
  if (is_listed(routine, kArrayConstructors)) return true;
  if (!routine.empty() && !is_listed(routine, kWordsOfConversions)) return false;
  for (std::size_t at = 0; at < value.size();
       at += std::max<std::size_t>(string_size(value, at), 1)) {
    if (opens_list(value, at)) return true;
  }
  return false;
}

Effect effect_of(std::string_view value, const std::string& array) {
  if (converts(value, array)) return Effect::kConverts;
  return is_blank(value) ? Effect::kClears : Effect::kSets;
}

}  // namespace arkpairs
