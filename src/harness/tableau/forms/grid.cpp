#include "harness/tableau/forms/grid.hpp"

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

/// Commas within cells are decimal, unless there are points too or all could group thousands.
void convert_decimal_commas(Rows& rows) {
  std::vector<Cell*> with_comma;
  bool has_points = false;
  bool has_decimal_comma = false;
  const auto look_at = [&](Cell& cell) {
    if (contains(cell.text, ".")) has_points = true;
    const std::size_t comma = cell.text.find(',');
    if (comma == cell.text.npos) return;
    with_comma.push_back(&cell);
    const std::size_t end =
        std::min(cell.text.find_first_not_of(kDigits, comma + 1), cell.text.size());
    const bool may_group_thousands =
        end == comma + 4 && !is_among(cell.text.substr(0, comma), {"0", "-0"});
    if (!may_group_thousands) has_decimal_comma = true;
  };
  for (Row& row : rows.rows) {
    look_at(row.label);
    for (Cell& cell : row.cells) look_at(cell);
  }
  for (Cell* cell : with_comma) {
    if (has_points || !has_decimal_comma) {
      fail_at(cell->line, quote(cell->text) +
                              " is ambiguous: for a decimal comma write a point, "
                              "and do not group thousands");
    }
    std::replace(cell->text.begin(), cell->text.end(), ',', '.');
  }
}

}  // namespace

bool is_numeric_text(std::string_view text) {
  return contains_any(text, kDigits) && consists_of(text, "0123456789.,;/+-eE\"'= \t");
}

bool is_zero_text(std::string_view text) { return consists_of(text, "0.,eE+"); }

void read_grid(const std::vector<GridLine>& lines, Rows& rows) {
  std::size_t margin = 0;  // The number of empty columns to the left of the nodes.
  // The latest title, if nothing but zeros stands beside it. It may be a first node that went
  // wrong.
  const Cell* lone_title = nullptr;
  std::size_t lone_title_column = 0;
  for (const auto& [cells, has_rule_above] : lines) {
    const auto first = std::find_if(cells.begin(), cells.end(),
                                    [](const Cell& cell) { return !cell.text.empty(); });
    if (first == cells.end()) continue;
    const auto column = static_cast<std::size_t>(first - cells.begin());
    if (rows.rows.empty()) {
      // Titles and column headings, which may be numbers, end at the first node.
      const bool numeric = is_numeric_text(first->text);
      if (numeric && lone_title != nullptr && column == lone_title_column)
        rows.above_first_node = *lone_title;
      if (!numeric || (column > 0 && !is_zero_text(first->text))) {
        const auto is_zero = [](const Cell& cell) { return is_zero_text(cell.text); };
        lone_title = !numeric && std::all_of(first + 1, cells.end(), is_zero) ? &*first : nullptr;
        lone_title_column = column;
        continue;
      }
      margin = column;
    }
    if (column < margin)
      fail_at(first->line, quote(first->text) + " stands to the left of the nodes");
    const auto label = cells.begin() + static_cast<std::ptrdiff_t>(margin);
    rows.add({*label, {label + 1, cells.end()}, Gap::kNone, has_rule_above});
  }
  if (rows.rows.empty() && rows.above_first_node) refuse_first_node(*rows.above_first_node);
  convert_decimal_commas(rows);
}

}  // namespace arkpairs
