// What the reader of every form yields, and the one place where it is checked.
#pragma once

#include <arkpairs/error.hpp>
#include <arkpairs/tableau.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

struct Cell {
  std::size_t line;
  std::string text;  ///< Empty for a zero that is left blank.
};

/// What became of blank space within a row that lacks entries.
enum class Gap { kNone, kTakenAsZeros, kUnexplained };

struct Row {
  Cell label;  ///< A node, the name of a row of weights, or nothing.
  std::vector<Cell> cells = {};
  Gap gap = Gap::kNone;
  bool has_rule_above = false;
};

struct Rows {
  std::vector<Cell> headers;  ///< The `name:`, `order:` and `source:` lines.
  std::vector<Row> rows;
  std::vector<std::string> warnings;
  /// A title right above the first row, which may be a first node that is no number.
  std::optional<Cell> above_first_node;
  std::vector<int> orders;  ///< The orders with which the rows of weights were labelled.

  /// Throws Error as soon as there are more rows or cells than any table has.
  void add(Row row);

  /// In a table whose every row has a number for a label, one or two rows below the last rule are
  /// the weights, labelled with their orders. Relabels them.
  void take_order_labels();
};

std::string at_line(std::size_t line, const std::string& text);

[[noreturn]] void fail_at(std::size_t line, const std::string& cause);

/// Runs `body`, and adds the line to any Error that it throws.
template <class Body>
auto on_line(std::size_t line, const Body& body) {
  try {
    return body();
  } catch (const Error& error) {
    fail_at(line, error.what());
  }
}

/// Whether the label is meant as a number, and so the row as a stage.
bool is_node(std::string_view label);

/// Whether a label that starts like a number is words instead, as `2nd` and `5th order` are.
bool is_unknown_label(std::string_view label);

/// `B`, `BHAT`, `D` or `THETA<k>` for any of their spellings. For another label it is empty.
std::string weights_name(std::string_view label);

/// Throws Error for Rows::above_first_node.
[[noreturn]] void refuse_first_node(const Cell& cell);

/// Reads the numbers and checks the shape. Throws Error with the line and the cause.
Pair assemble_pair(const Rows& rows);

}  // namespace arkpairs
