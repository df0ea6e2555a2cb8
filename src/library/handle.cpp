#include "library/handle.hpp"

namespace arkpairs {

Tables Handle::tables() const {
  Tables held;
  if (stepper == Stepper::kArk) {
    ARKStepGetCurrentButcherTables(memory, &held.implicit_part, &held.explicit_part);
  } else {
    ERKStepGetCurrentButcherTable(memory, &held.explicit_part);
  }
  return held;
}

int Handle::set_tables(const Tables& given) const {
  if (stepper == Stepper::kErk) return ARKPAIRS_REAL(ERKStepSetTable)(memory, given.explicit_part);
  return as_one_call([&] {
    return ARKPAIRS_REAL(ARKStepSetTables)(memory, given.either()->q, given.either()->p,
                                           given.implicit_part, given.explicit_part);
  });
}

}  // namespace arkpairs
