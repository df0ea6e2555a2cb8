// ARKPAIRS_TOLERANCE_FACTOR. ARKODE accepts and sizes steps by the error estimate over the
// tolerances, so dividing the estimate by x acts as x times the tolerances, of whatever kind.
#pragma once

#include <arkode/arkode.h>

#include <string_view>

namespace arkpairs {

class ToleranceFactor {
 public:
  /// Throws Error unless `text` is empty or a factor.
  explicit ToleranceFactor(std::string_view text);

  void divide_estimate(ARKodeButcherTable table) const;

  sunrealtype value() const { return factor_; }

 private:
  sunrealtype factor_ = 1;
};

}  // namespace arkpairs
