// Tells the writes to a table from those of a script that uses a, b or c for something else too.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "harness/tableau/forms/writes.hpp"
#include "harness/tableau/rows.hpp"

namespace arkpairs {

/// A write in a statement that the reader of assignments does not evaluate.
struct UnreadWrite {
  Write write;
  Cell statement;  ///< Its text is quoted, for messages.
  std::size_t statement_number;
};

/// How the statements that are read give the table's entries.
struct EntryStyle {
  struct Array {
    std::set<std::string> spellings;
    std::size_t last_statement = 0;
  };
  std::map<std::string, Array> arrays;  ///< Those that have entries, as A, C, B or BHAT.
  bool square_brackets = false;
  /// The language is not Fortran, in which `C` and `c` are one name.
  bool case_matters = false;
  /// The numbers of the statements that start a routine or return from one.
  std::set<std::size_t> routine_boundaries;
};

struct SortedWrites {
  /// Those that write part of an array, or rebuild it from a literal or from the table's arrays.
  std::vector<UnreadWrite> to_table;
  /// Those that most likely concern another variable, and deserve no more than a warning.
  std::vector<UnreadWrite> doubtful;
};

void erase_writes_to(std::string_view array, std::vector<UnreadWrite>& writes);

/// `writes` are in the order of the file.
SortedWrites sort_writes(const std::vector<UnreadWrite>& writes, const EntryStyle& style);

}  // namespace arkpairs
