// Variables in code, such as `rk%a(2,1)`, and which entries of a table they stand for.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

namespace arkpairs {

struct Variable {
  std::string spelling;  ///< The name as it is written, without the `rk%` or `self.` before it.
  /// An index that is a range or a variable has no value.
  std::vector<std::optional<std::size_t>> indices;

  /// Whether it has indices, and all of them are numbers.
  bool is_numbered() const;
};

/// Where an entry stands in a table. Indices count from 1.
struct Place {
  std::string array;  ///< A, C, B or BHAT.
  std::size_t row;
  std::size_t column = 0;  ///< Only A has columns.

  bool operator<(const Place& other) const {
    return std::tie(array, row, column) < std::tie(other.array, other.row, other.column);
  }
};

struct LeadingVariable {
  Variable variable;
  std::string_view rest;  ///< What follows the name and its indices.
};

struct Assignment {
  Variable target;
  std::string_view value;
};

/// The variable with which the text starts, if it starts with one.
std::optional<LeadingVariable> leading_variable(std::string_view text);

/// The variable, if the text is one and nothing more.
std::optional<Variable> as_variable(std::string_view text);

/// The two sides, if the text starts with `name[i] =` or `name[i] :=`.
std::optional<Assignment> as_assignment(std::string_view text);

/// Whether the statement changes one of the table's arrays, like `b[1] /= 6`.
bool is_update(std::string_view statement);

/// A, C, B or BHAT for any of their spellings. For another name the result is empty.
std::string array_named(std::string_view spelling);
inline bool is_array_name(std::string_view spelling) { return !array_named(spelling).empty(); }

/// The place of the variable, if it is one entry of the table.
std::optional<Place> place_of(const Variable& variable);

}  // namespace arkpairs
