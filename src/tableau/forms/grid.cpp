#include "tableau/forms/grid.hpp"

#include "tableau/text.hpp"

namespace arkpairs {
namespace {

/// Commas within cells are decimal, unless there are points too or all could group thousands.
void convert_decimal_commas(Rows& rows) {
  std::vector<Cell*> with_comma;
  bool points = false;
  bool decimal = false;
  const auto look_at = [&](Cell& cell) {
    points = points || contains(cell.text, ".");
    const std::size_t comma = cell.text.find(',');
    if (comma == cell.text.npos) return;
    with_comma.push_back(&cell);
    const std::size_t end = cell.text.find_first_not_of(kDigits, comma + 1);
    decimal = decimal || std::min(end, cell.text.size()) != comma + 4 ||
              is_among(cell.text.substr(0, comma), {"0", "-0"});
  };
  for (Row& row : rows.rows) {
    look_at(row.label);
    for (Cell& cell : row.cells) look_at(cell);
  }
  for (Cell* cell : with_comma) {
    if (points || !decimal) {
      fail_at(cell->line, quote(cell->text) +
                              " is ambiguous: for a decimal comma write a point, "
                              "and do not group thousands");
    }
    std::replace(cell->text.begin(), cell->text.end(), ',', '.');
  }
}

}  // namespace

bool is_numeric_text(std::string_view text) {
  return text.find_first_of(kDigits) != text.npos && consists_of(text, "0123456789.,;/+-eE\"'= \t");
}

bool is_zero_text(std::string_view text) { return consists_of(text, "0.,eE+"); }

void read_grid(const std::vector<GridLine>& lines, Rows& rows) {
  std::size_t margin = 0;      // Empty columns to the left of the nodes.
  const Cell* lone = nullptr;  // The latest title, if nothing but zeros stands beside it.
  std::size_t lone_column = 0;
  for (const auto& [cells, ruled] : lines) {
    const auto first = std::find_if(cells.begin(), cells.end(),
                                    [](const Cell& cell) { return !cell.text.empty(); });
    if (first == cells.end()) continue;
    const auto column = static_cast<std::size_t>(first - cells.begin());
    if (rows.rows.empty()) {
      // Titles and column headings, which may be numbers, end at the first node.
      const bool numeric = is_numeric_text(first->text);
      if (numeric && lone != nullptr && column == lone_column) rows.above_first_node = *lone;
      if (!numeric || (column > 0 && !is_zero_text(first->text))) {
        const auto is_zero = [](const Cell& cell) { return is_zero_text(cell.text); };
        lone = !numeric && std::all_of(first + 1, cells.end(), is_zero) ? &*first : nullptr;
        lone_column = column;
        continue;
      }
      margin = column;
    }
    if (column < margin)
      fail_at(first->line, quote(first->text) + " stands to the left of the nodes");
    const auto label = cells.begin() + static_cast<std::ptrdiff_t>(margin);
    rows.add({*label, {label + 1, cells.end()}, Gap::kNone, ruled});
  }
  if (rows.rows.empty() && rows.above_first_node) refuse_first_node(*rows.above_first_node);
  convert_decimal_commas(rows);
}

}  // namespace arkpairs
