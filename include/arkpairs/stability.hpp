// Linear stability: the polynomial R(z) and where |R(z)| <= 1 on the axes.
#pragma once

#include <arkpairs/tableau.hpp>

namespace arkpairs {

/// Coefficients of R(z) = 1 + z weights . (I - z A)^-1 1, from z^0 up.
template <class T>
Vector<T> stability_polynomial(const Matrix<T>& a, const Vector<T>& weights) {
  Vector<T> coefficients{T(1)};
  Vector<T> power(weights.size(), T(1));
  for (std::size_t k = 0; k < weights.size(); ++k) {
    coefficients.push_back(dot(weights, power));
    power = multiply(a, power);
  }
  while (coefficients.back() == 0) coefficients.pop_back();
  return coefficients;
}

/// The largest x with |R| <= 1 on all of [-x, 0]. Defined for double and Wide.
template <class T>
double real_stability_interval(const Vector<T>& polynomial);

/// The largest y with |R| <= 1 on all of [-iy, iy]. Near 0 that depends on terms which cancel, so
/// R is taken to match exp(z) exactly up to the method's `order`.
double imaginary_stability_interval(const Vector<Wide>& polynomial, int order);

}  // namespace arkpairs
