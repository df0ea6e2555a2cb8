#include "tableau/forms/effect.hpp"

#include "tableau/forms/code.hpp"
#include "tableau/forms/variables.hpp"
#include "text/strings.hpp"

namespace arkpairs {
namespace {

bool converts(std::string_view value, const std::string& array) {
  constexpr std::string_view kHarmless =
      " MAP CONVERT COLLECT COPY SPARSE T T1 T2 T_TIME BIG BIGFLOAT FLOAT FLOAT64 DOUBLE DBLE REAL "
      "DP WP ARRAY ASARRAY ASTYPE DTYPE MATRIX VECTOR NP NUMPY SELF THIS ";
  const bool transposes = contains(value, "'") || contains(value, ".T");
  if (value.find_first_of("+-*/^\\") != value.npos || (array == "A" && transposes)) return false;
  int uses = 0;
  for (const std::string_view word : words_of(value)) {
    if (array_of({to_upper(word), {}}) == array) {
      ++uses;
    } else if (!is_listed(word, kHarmless)) {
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
  // These also make an array of a list, so only sizes may follow.
  const std::vector<std::string_view> words = words_of(value);
  return has_listed(value, " ARRAY MATRIX VECTOR TABLE ") &&
         packed.find_first_of("[/") == packed.npos &&
         std::all_of(words.begin(), words.end(), [](std::string_view word) {
           return parse_small_count(word) || is_listed(word, " ARRAY MATRIX VECTOR TABLE MP S N ");
         });
}

Effect effect_of(std::string_view value, const std::string& array) {
  if (converts(value, array)) return Effect::kConverts;
  return is_blank(value) ? Effect::kClears : Effect::kSets;
}

}  // namespace arkpairs
