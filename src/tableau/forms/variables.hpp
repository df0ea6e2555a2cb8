// The left side of an assignment, such as `rk%a(2,1)`.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace arkpairs {

struct Variable {
  std::string name;  ///< In upper case, without the `rk%` or `self.` before it.
  std::vector<std::size_t> indices;
  bool numbered = true;       ///< No index is a range or a variable.
  std::string spelling = {};  ///< The name in the letter case in which it is written.
};

/// The array (A, C, B or BHAT), then the row and the column, with 0 for the one that a vector
/// lacks.
using Place = std::tuple<std::string, std::size_t, std::size_t>;

/// Takes a name and its indices from the front.
std::optional<Variable> take_variable(std::string_view& text);

/// Takes `name[i] =` or `name[i] :=` from the front.
std::optional<Variable> take_target(std::string_view& text);

/// Whether the statement changes one of the table's arrays, like `b[1] /= 6`.
bool is_update(std::string_view statement);

/// A, C, B or BHAT for any of their spellings, and otherwise nothing.
std::string array_of(const Variable& variable);

/// Nothing unless the variable is one entry of the table.
std::optional<Place> place_of(const std::optional<Variable>& variable);

}  // namespace arkpairs
