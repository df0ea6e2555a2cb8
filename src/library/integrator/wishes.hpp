// Which table has been asked for, and by whom.
#pragma once

#include "library/methods/table_names.hpp"

namespace arkpairs {

struct Wishes {
  /// ARKStep has been given an implicit function.
  bool has_implicit_function = false;
  /// It integrates that function too: SetExplicit, or an explicit table, would set it aside.
  bool has_implicit_part = false;

  /// What ARKPAIRS_TABLE names.
  Choice forced;
  /// What the program has named in SetTableName. A later table or order of its own clears this.
  Choice named;
  /// What the program has passed to SetOrder, or 0 for ARKODE's default.
  int user_order = 0;
};

/// The method that must run. It is empty if the program's own tables or order must.
///   1. With an implicit part the program's own win, since our methods are purely explicit.
///   2. Otherwise ARKPAIRS_TABLE wins.
///   3. Otherwise the program's latest choice wins, be that a name of ours or a table of its own.
/// The caller checks that the winner fits the stages that ARKODE has allocated. If it does not, a
/// new wish is refused and an earlier one is dropped.
constexpr Choice winner(const Wishes& wishes) {
  if (wishes.has_implicit_part) return {};
  return wishes.forced.method != nullptr ? wishes.forced : wishes.named;
}

}  // namespace arkpairs
