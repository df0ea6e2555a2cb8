// Tests for NaN and infinity. Those of <cmath> are inline, so in a static library the linker may
// take the host's copies, which -ffast-math has turned into constants.
#pragma once

#include <cmath>
#include <limits>

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "arkpairs must see NaN and infinity; compile it with -fno-fast-math"
#endif

namespace arkpairs {

// Equality, unlike an ordered comparison, raises no floating-point exception on a NaN.

template <class Real>
bool is_nan(Real value) {
  return value != value;  // NOLINT(misc-redundant-expression)
}

template <class Real>
bool is_infinite(Real value) {
  return std::abs(value) == std::numeric_limits<Real>::infinity();
}

template <class Real>
bool is_finite(Real value) {
  return !is_nan(value) && !is_infinite(value);
}

}  // namespace arkpairs
