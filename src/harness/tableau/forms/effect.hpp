// What a value that is not read does to the array that it is given to.
#pragma once

#include <string>
#include <string_view>

namespace arkpairs {

enum class Effect {
  kSets,
  kClears,
  kConverts,   ///< Only the type changes, as with `map(T, b)` and `np.array(b)`.
  kHandsOver,  ///< The array is passed to a routine of which nothing is known.
};

/// Whether the value is zeros, such as `0.0_dp` and `[0] * s`, or a new array, such as `Matrix(4,
/// 4)`.
bool is_blank(std::string_view value);

/// Whether the value spells out an array, as `[1, 2]`, `(/ 1, 2 /)` and `ones(3) / 3` do.
bool is_array_literal(std::string_view value);

/// What an assignment of `value` does to `array`. It is never kHandsOver.
Effect effect_of(std::string_view value, const std::string& array);

}  // namespace arkpairs
