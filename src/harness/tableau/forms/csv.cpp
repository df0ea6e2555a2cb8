// A spreadsheet's export, with the nodes in the first column. An empty cell is a zero.
#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/fences.hpp"
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/grid.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

/// A tab or a semicolon among numbers leaves the comma free to mark decimals.
char separator_of(const Lines& lines) {
  for (const char separator : {';', '\t'}) {
    for (const std::string& line : lines) {
      // A tab that follows a comma is padding.
      if (is_numeric_text(line) && contains(trim(line), {&separator, 1}) &&
          !contains(line, std::string(",") + separator)) {
        return separator;
      }
    }
  }
  return ',';
}

std::vector<Cell> split_cells(std::string_view line, std::size_t number, char separator) {
  std::vector<Cell> cells{{number, ""}};
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (letter == separator && !quoted) {
      cells.push_back({number, ""});
    } else {
      cells.back().text += letter;
    }
  }
  for (Cell& cell : cells) {
    cell.text = trim(cell.text);
    // A leading = or ' keeps a spreadsheet from taking 1/5 for a date.
    if (starts_with_any(cell.text, "='")) cell.text.erase(0, 1);
  }
  while (!cells.empty() && cells.back().text.empty()) cells.pop_back();
  return cells;
}

/// Unlike a sentence with a comma, a row starts with a node, a name of weights or a blank.
bool is_sheet_row(std::string_view line) {
  const std::size_t separator = line.find_first_of(",;\t");
  if (separator == line.npos || !contains_any(line, kDigits)) return false;
  const std::string label = without(line.substr(0, separator), " \"'=");
  return label.empty() || is_entry(label) || !weights_name(label).empty();
}

}  // namespace

bool is_csv_line(std::string_view line) {
  return is_numeric_text(line) && contains_any(line, ",;\t");
}

void read_csv(const Lines& page, Rows& rows) {
  const Lines lines = has_fenced_rows(page, is_sheet_row) ? without_page(page, is_sheet_row) : page;
  const char separator = separator_of(lines);
  std::vector<GridLine> grid;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    if (consists_of(lines[number - 1], "-=_+,; \t")) continue;
    grid.push_back({split_cells(lines[number - 1], number, separator), false});
  }
  read_grid(grid, rows);
}

}  // namespace arkpairs
