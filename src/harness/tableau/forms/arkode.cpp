// What ARKodeButcherTable_Write prints: `A =` and its rows, then `c =`, `b =` and perhaps `d =`.
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/unknown.hpp"
#include "harness/tableau/row_numbers.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

/// The letter before `=`, if the line starts like that.
std::optional<char> array_letter(std::string_view line) {
  if (line.empty() || !starts_with(trim(line.substr(1)), "=")) return std::nullopt;
  return line.front();
}

/// The number of the line `A =`. Throws Error if the file has an implicit or a second table.
std::size_t find_start_of_print_out(const Lines& lines) {
  std::optional<std::size_t> start;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    if (contains(lines[number - 1], "Implicit Butcher table")) {
      fail_at(number, std::string("implicit tables are not supported") +
                          (start ? "; to read the explicit one alone, delete the rest" : ""));
    }
    if (!is_arkode_line(lines[number - 1])) continue;
    if (start) fail_at(number, "a second table starts here; keep one in the file");
    start = number;
  }
  return start.value();
}

class PrintOutReader {
 public:
  explicit PrintOutReader(const Lines& lines)
      : lines_(lines), number_(find_start_of_print_out(lines)) {}

  void read(Rows& rows) {
    read_stages(rows);
    advance();
    rows.add({{number_, "b"}, read_vector('b')});
    advance();
    if (array_letter(line()) != 'd') return;
    // ARKODE's d holds the embedded weights, or zeros if there is room for them but no embedding.
    const std::vector<Cell> weights = read_vector('d');
    if (!consists_of(line(), "d=0.e+- \t")) rows.add({{number_, "bhat"}, weights});
  }

 private:
  /// The line at hand, which is empty beyond the end of the file.
  std::string_view line() const {
    return number_ <= lines_.size() ? trim(lines_[number_ - 1]) : std::string_view();
  }

  /// Moves to the next line that is not blank.
  void advance() {
    ++number_;
    while (number_ <= lines_.size() && line().empty()) ++number_;
  }

  std::vector<Cell> read_cells(std::string_view text) {
    std::vector<Cell> cells;
    for (const Word& word : on_line(number_, [text] { return split_numbers(text, false); })) {
      cells.push_back({number_, word.text});
    }
    if (!stages_) stages_ = cells.size();
    // ARKODE prints every zero, so a short row has been cut off.
    if (cells.size() != *stages_ || cells.empty()) {
      fail_at(number_, "the row has " + std::to_string(cells.size()) +
                           " entries, but the first row of A has " + std::to_string(*stages_));
    }
    return cells;
  }

  std::vector<Cell> read_vector(char letter) {
    if (array_letter(line()) != letter) {
      fail_at(std::min(number_, lines_.size()), std::string("expected '") + letter + " = ...'");
    }
    return read_cells(line().substr(line().find('=') + 1));
  }

  void read_stages(Rows& rows) {
    const std::size_t start = number_;
    advance();
    if (contains_any(line(), "[{")) {
      refuse_form(at_line(number_, "whole arrays such as " + quote(line()) + " are not read"));
    }
    while (!line().empty() && !array_letter(line())) {
      rows.add({{number_, ""}, read_cells(line())});
      advance();
    }
    const std::vector<Cell> nodes = read_vector('c');
    if (rows.rows.size() != nodes.size()) {
      fail_at(start, "A has " + std::to_string(rows.rows.size()) + " rows, but c has " +
                         std::to_string(nodes.size()) + " entries");
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (!is_node(nodes[i].text)) fail_at(number_, quote(nodes[i].text) + " is not a number");
      rows.rows[i].label = nodes[i];
    }
  }

  const Lines& lines_;
  std::size_t number_;                 ///< The number of the line at hand, counted from 1.
  std::optional<std::size_t> stages_;  ///< The length of the first row, once that is read.
};

}  // namespace

bool is_arkode_line(std::string_view line) { return without(line, " \t") == "A="; }

void read_arkode(const Lines& lines, Rows& rows) { PrintOutReader(lines).read(rows); }

}  // namespace arkpairs
