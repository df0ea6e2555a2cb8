// A number with its gradient, so that the templates on tableaux give Jacobians too.
#pragma once

#include <Eigen/Core>
#include <arkpairs/tableau.hpp>
#include <cmath>

namespace arkpairs {

/// Eigen's AutoDiffScalar would not do: the templates on tableaux skip terms that compare equal to
/// 0, and a temporary for each term of a dot product would take most of the search's time.
struct Dual {
  Dual(double constant = 0) : value(constant) {}
  Dual(double its_value, Eigen::VectorXd its_gradient)
      : value(its_value), gradient(std::move(its_gradient)) {}

  void add_to_gradient(double factor, const Eigen::VectorXd& other) {
    if (other.size() == 0 || factor == 0) return;
    if (gradient.size() == 0) gradient.setZero(other.size());
    gradient += factor * other;
  }

  void add_product(const Dual& x, const Dual& y) {
    value += x.value * y.value;
    add_to_gradient(x.value, y.gradient);
    add_to_gradient(y.value, x.gradient);
  }

  Dual& operator+=(const Dual& other) {
    value += other.value;
    add_to_gradient(1, other.gradient);
    return *this;
  }

  Dual& operator*=(const Dual& other) {
    gradient *= other.value;
    add_to_gradient(value, other.gradient);
    value *= other.value;
    return *this;
  }

  double value;
  Eigen::VectorXd gradient;  ///< Empty for a constant.
};

inline Dual operator+(Dual x, const Dual& y) {
  x += y;
  return x;
}

inline Dual operator*(Dual x, const Dual& y) {
  x *= y;
  return x;
}

inline Dual operator-(Dual x, const Dual& y) {
  x.add_product(-1, y);
  return x;
}

inline Dual sqrt(const Dual& x) {
  const double root = std::sqrt(x.value);
  return {root, x.gradient / (2 * root)};
}

inline Dual reciprocal(const Dual& x) { return {1 / x.value, -x.gradient / (x.value * x.value)}; }

inline Dual dot(const Vector<Dual>& x, const Vector<Dual>& y) {
  Dual sum;
  for (std::size_t i = 0; i < x.size(); ++i) sum.add_product(x[i], y[i]);
  return sum;
}

inline double value_of(const Dual& x) { return x.value; }
inline double value_of(double x) { return x; }

}  // namespace arkpairs
