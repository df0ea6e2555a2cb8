// A Markdown table, with the nodes in the first column. Its header may be the first stage.
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/grid.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

bool is_delimiter_row(std::string_view line) {
  return consists_of(line, "-:|+ \t") && contains(line, "-") && contains(line, "|");
}

/// The cell without the marks of emphasis, code and mathematics.
std::string plain_markdown(std::string_view cell, bool first_of_row) {
  cell = trim(cell);
  while (cell.size() > 2 && cell.front() == cell.back() && contains("*_`", cell.substr(0, 1))) {
    cell = cell.substr(1, cell.size() - 2);
  }
  if (cell == "b\\*") return "b*";
  return !contains_any(cell, "$\\") ? std::string(cell) : latex_to_entry(cell, first_of_row);
}

/// A cell of the header is kept as it is if it cannot be read, since a heading may hold any
/// formula.
std::vector<Cell> markdown_cells(std::string_view line, std::size_t number, bool header) {
  std::vector<Cell> cells;
  for (std::size_t start = 0; start < line.size();) {
    const std::size_t end = std::min(line.find('|', start), line.size());
    const std::string_view cell = line.substr(start, end - start);
    try {
      cells.push_back({number, plain_markdown(cell, cells.empty())});
    } catch (const Error& error) {
      if (!header) fail_at(number, error.what());
      cells.push_back({number, std::string(trim(cell))});
    }
    start = end + 1;
  }
  return cells;
}

}  // namespace

bool is_markdown(const Lines& lines) {
  const auto has_cells = [](std::string_view line) {
    return std::count(line.begin(), line.end(), '|') > 1 && line.find('|') < line.find(':') &&
           contains_any(line, kDigits);
  };
  return std::any_of(lines.begin(), lines.end(), is_delimiter_row) &&
         std::any_of(lines.begin(), lines.end(), has_cells);
}

void read_markdown(const Lines& lines, Rows& rows) {
  const auto delimiter = std::find_if(lines.begin(), lines.end(), is_delimiter_row);
  const auto lines_above_delimiter = static_cast<std::size_t>(delimiter - lines.begin());
  const bool framed = starts_with(trim(*delimiter), "|");
  std::vector<GridLine> grid;
  bool table_has_ended = false;
  bool rule_above = false;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    const std::string_view line = trim(lines[number - 1]);
    const bool in_frame = framed && starts_with(line, "|");
    if (!contains(line, "|") ||
        (framed && !in_frame && (table_has_ended || number < lines_above_delimiter))) {
      table_has_ended = number > lines_above_delimiter;
    } else if (is_delimiter_row(line)) {
      if (table_has_ended) fail_at(number, "a second table starts here; keep one in the file");
      rule_above = number > lines_above_delimiter + 1;
    } else {
      grid.push_back(
          {markdown_cells(line.substr(in_frame ? 1 : 0), number, number <= lines_above_delimiter),
           rule_above});
      rule_above = false;
    }
  }
  read_grid(grid, rows);
  rows.take_order_labels();
}

}  // namespace arkpairs
