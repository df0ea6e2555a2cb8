// How many stages ARKODE has allocated. It does that once, for the table of its first run, and does
// not check later tables against it.
#pragma once

#include <algorithm>
#include <limits>

#include "arkode/handle.hpp"

namespace arkpairs {

class StageRoom {
 public:
  /// ARKODE may have allocated for its current table, and has if `certain`: an Evolve that fails
  /// before its first call does not tell. `ours` says that arkpairs has set that table.
  void note_run(const Handle& arkode, bool certain, bool ours) {
    if (certain_) return;
    shrink_to(arkode.table());
    certain_ = certain;
    ours_ = ours_ || (ours && allocated());
  }

  /// Only the stages of the current table are resized.
  void note_resize(const Handle& arkode) {
    if (allocated()) shrink_to(arkode.table());
  }

  bool certain() const { return certain_; }
  bool allocated_for_us() const { return ours_; }
  int stages() const { return stages_; }

 private:
  static constexpr int kUnlimited = std::numeric_limits<int>::max();

  bool allocated() const { return stages_ != kUnlimited; }
  void shrink_to(ARKodeButcherTable table) {
    if (table != nullptr) stages_ = std::min(stages_, table->stages);
  }

  int stages_ = kUnlimited;
  bool certain_ = false;
  bool ours_ = false;
};

}  // namespace arkpairs
