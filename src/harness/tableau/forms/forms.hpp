// One reader for each form in which people keep a table; see docs/table-files.md.
#pragma once

#include <string>
#include <vector>

#include "harness/tableau/rows.hpp"

namespace arkpairs {

/// The lines of a file in plain symbols, with `#` comments and header lines left empty.
using Lines = std::vector<std::string>;
using LineTest = bool (*)(std::string_view line);

// Each `is_` function says whether one line, or the file, shows that the file is in that form.

bool is_latex_line(std::string_view line);
void read_latex(const Lines& lines, Rows& rows);
/// A cell as the arithmetic that parse_entry reads. The first of a row may also be a label.
std::string latex_to_entry(std::string_view cell, bool first_of_row);

bool is_arkode_line(std::string_view line);
void read_arkode(const Lines& lines, Rows& rows);

bool is_assignment_line(std::string_view line);
void read_assignments(const Lines& lines, Rows& rows);

bool is_markdown(const Lines& lines);
void read_markdown(const Lines& lines, Rows& rows);

bool is_bar_line(std::string_view line);
/// Whether a number or a name of weights stands before the bar, unlike in `if (x || y)`.
bool is_labelled_bar_line(std::string_view line);
void read_bars(const Lines& page, Rows& rows);

bool is_csv_line(std::string_view line);
void read_csv(const Lines& page, Rows& rows);

}  // namespace arkpairs
