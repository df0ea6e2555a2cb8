// How many stages ARKODE has allocated. It does that once, for the table of its first run, and does
// not check later tables against it.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "library/handle.hpp"

namespace arkpairs {

/// An Evolve that fails before its first call does not tell whether it has allocated the stages.
enum class Allocation { kPossible, kCertain };

class StageRoom {
 public:
  /// ARKODE has run with `table`, which may be null. `ours` says that arkpairs has set that.
  void note_run(ARKodeButcherTable table, Allocation allocation, bool ours) {
    if (has_run_) return;
    shrink_to(table);
    has_run_ = allocation == Allocation::kCertain;
    if (ours && allocated_) allocated_for_us_ = true;
  }

  /// From now on only the stages of this table exist, as after a Resize, which renews no others.
  void limit_to(ARKodeButcherTable table) {
    if (allocated_) shrink_to(table);
  }

  bool has_run() const { return has_run_; }
  /// The most stages that a table may have.
  int stages() const { return allocated_.value_or(std::numeric_limits<int>::max()); }
  /// We refuse a table of the program's own only if a smaller one of ours has caused the shortage.
  bool excludes_user_table(int table_stages) const {
    return allocated_for_us_ && table_stages > stages();
  }

 private:
  void shrink_to(ARKodeButcherTable table) {
    if (table != nullptr) allocated_ = std::min(stages(), table->stages);
  }

  std::optional<int> allocated_;
  bool has_run_ = false;
  bool allocated_for_us_ = false;
};

}  // namespace arkpairs
