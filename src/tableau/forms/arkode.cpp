// What ARKodeButcherTable_Write prints: `A =` and its rows, then `c =`, `b =` and perhaps `d =`.
#include "tableau/forms/forms.hpp"
#include "tableau/forms/unknown.hpp"
#include "tableau/row_numbers.hpp"
#include "tableau/text.hpp"

namespace arkpairs {
namespace {

/// The letter before `=`, if the line starts like that.
char array_name(std::string_view line) {
  line = trim(line);
  return !line.empty() && starts_with(trim(line.substr(1)), "=") ? line.front() : '\0';
}

}  // namespace

bool is_arkode_line(std::string_view line) { return without(line, " \t") == "A="; }

void read_arkode(const Lines& lines, Rows& rows) {
  std::size_t start = 0;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    if (contains(lines[number - 1], "Implicit Butcher table")) {
      fail_at(number, std::string("implicit tables are not supported") +
                          (start == 0 ? "" : "; to read the explicit one alone, delete the rest"));
    }
    if (!is_arkode_line(lines[number - 1])) continue;
    if (start != 0) fail_at(number, "a second table starts here; keep one in the file");
    start = number;
  }

  std::size_t number = start;
  const auto next_line = [&]() -> std::string_view {
    while (++number <= lines.size() && trim(lines[number - 1]).empty()) continue;
    return number <= lines.size() ? trim(lines[number - 1]) : std::string_view();
  };
  std::size_t stages = 0;
  // ARKODE prints every zero, so a short row has been cut off.
  const auto cells_of = [&](std::string_view text) {
    std::vector<Cell> cells;
    for (const Word& word : on_line(number, [text] { return split_numbers(text, false); })) {
      cells.push_back({number, word.text});
    }
    if (stages == 0) stages = cells.size();
    if (cells.size() != stages || stages == 0) {
      fail_at(number, "the row has " + std::to_string(cells.size()) +
                          " entries, but the first row of A has " + std::to_string(stages));
    }
    return cells;
  };
  const auto vector_named = [&](char name, std::string_view line) {
    if (array_name(line) != name) {
      fail_at(std::min(number, lines.size()), std::string("expected '") + name + " = ...'");
    }
    return cells_of(line.substr(line.find('=') + 1));
  };

  std::string_view line = next_line();
  if (line.find_first_of("[{") != line.npos) {
    refuse_form(at_line(number, "whole arrays such as " + quote(line) + " are not read"));
  }
  for (; !line.empty() && array_name(line) == '\0'; line = next_line()) {
    rows.add({{number, ""}, cells_of(line)});
  }
  const std::vector<Cell> nodes = vector_named('c', line);
  if (rows.rows.size() != stages) {
    fail_at(start, "A has " + std::to_string(rows.rows.size()) + " rows, but c has " +
                       std::to_string(stages) + " entries");
  }
  for (std::size_t i = 0; i < stages; ++i) {
    if (!is_node(nodes[i].text)) fail_at(number, quote(nodes[i].text) + " is not a number");
    rows.rows[i].label = nodes[i];
  }
  line = next_line();
  rows.add({{number, "b"}, vector_named('b', line)});
  line = next_line();
  if (array_name(line) != 'd') return;
  // ARKODE's d holds the embedded weights, or zeros if there is room for them but no embedding.
  const std::vector<Cell> weights = vector_named('d', line);
  if (!consists_of(line, "d=0.e+- \t")) rows.add({{number, "bhat"}, weights});
}

}  // namespace arkpairs
