// Cells in rows and columns, as a spreadsheet and a Markdown table have them.
#pragma once

#include "harness/tableau/rows.hpp"

namespace arkpairs {

struct GridLine {
  std::vector<Cell> cells;
  bool has_rule_above;
};

/// Whether the text has digits and what may stand between them, but no words.
bool is_numeric_text(std::string_view text);

/// Whether the text is a zero, or blank.
bool is_zero_text(std::string_view text);

/// Skips titles, column headings and empty columns before the first node. An empty cell is a zero.
void read_grid(const std::vector<GridLine>& lines, Rows& rows);

}  // namespace arkpairs
