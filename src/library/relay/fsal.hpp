// A table is FSAL, "first same as last", if its last stage is the slope at the step's end. ARKODE
// then takes that stage for the first of the next step. These functions hide the property from
// ARKODE by moving one entry of the table's last row off b. They work in ARKODE's own copy, to
// which the program may hold a pointer, and leave alone a table that is not FSAL.
#pragma once

#include <algorithm>
#include <cmath>

#include "library/versions.hpp"

namespace arkpairs {

/// The first entry of the last row while FSAL is hidden.
inline sunrealtype hidden_entry(ARKodeButcherTable table) {
  return table->b[0] + kShiftThatHidesFsal * std::max<sunrealtype>(1, std::abs(table->b[0]));
}

/// Whether the table is FSAL, be that hidden or not. It may be null.
inline bool is_fsal(ARKodeButcherTable table) {
  if (table == nullptr) return false;
  const sunrealtype* last_row = table->A[table->stages - 1];
  return (last_row[0] == table->b[0] || last_row[0] == hidden_entry(table)) &&
         std::equal(last_row + 1, last_row + table->stages, table->b + 1);
}

/// Whether ARKODE can see that the table is FSAL.
inline bool shows_fsal(ARKodeButcherTable table) {
  return is_fsal(table) && table->A[table->stages - 1][0] == table->b[0];
}

inline void hide_fsal(ARKodeButcherTable table) {
  if (is_fsal(table)) table->A[table->stages - 1][0] = hidden_entry(table);
}

inline void show_fsal(ARKodeButcherTable table) {
  if (is_fsal(table)) table->A[table->stages - 1][0] = table->b[0];
}

}  // namespace arkpairs
