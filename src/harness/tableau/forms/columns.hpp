// In which columns the entries of aligned rows stand, where zeros may be left blank.
#pragma once

#include <string_view>
#include <vector>

#include "harness/tableau/row_numbers.hpp"
#include "harness/tableau/rows.hpp"

namespace arkpairs {

struct PrintedRow {
  std::string_view line;
  std::size_t bar;          ///< The position of the bar in the line.
  std::vector<Word> words;  ///< Their positions count from the start of the line.
  std::size_t full_length;  ///< How many entries the row has if no zero is left out.

  bool is_short() const { return words.size() < full_length; }
};

struct Placement {
  std::vector<std::size_t> columns;  ///< The column of each word.
  Gap gap = Gap::kNone;              ///< With an unexplained gap, the columns are 0, 1, 2, ...
};

std::vector<Placement> place_in_columns(const std::vector<PrintedRow>& rows);

}  // namespace arkpairs
