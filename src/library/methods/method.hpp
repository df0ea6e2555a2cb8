// A pair rounded to sunrealtype, ready for ARKODE.
#pragma once

#include <arkode/arkode.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace arkpairs {

struct FreeButcherTable {
  void operator()(ARKodeButcherTable table) const { ARKodeButcherTable_Free(table); }
};
using ButcherTable = std::unique_ptr<std::remove_pointer_t<ARKodeButcherTable>, FreeButcherTable>;

struct Method {
  std::string name;
  ButcherTable table;
  bool is_pair = false;  ///< Not one of ARKODE's own tables, with which no call is saved.
  /// The weights of the stages in the interpolant's slope at 2/3 and at 1/3 of the step. They are
  /// empty if the pair has no interpolant of its own.
  std::array<std::vector<sunrealtype>, 2> slope_weights;

  bool has_negative_weight() const {
    return *std::min_element(table->b, table->b + table->stages) < 0;
  }
  bool has_interpolant() const { return !slope_weights[0].empty(); }
};

}  // namespace arkpairs
