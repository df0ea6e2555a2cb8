// The record of an explicit Runge-Kutta pair.
#pragma once

#include <arkpairs/numbers.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace arkpairs {

template <class T>
using Vector = std::vector<T>;
template <class T>
using Matrix = std::vector<Vector<T>>;  ///< A matrix is a vector of rows.

template <class T>
T dot(const Vector<T>& x, const Vector<T>& y) {
  T sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] != 0 && y[i] != 0) sum += x[i] * y[i];
  }
  return sum;
}

template <class T>
Vector<T> multiply(const Matrix<T>& matrix, const Vector<T>& x) {
  Vector<T> product;
  product.reserve(matrix.size());
  for (const Vector<T>& row : matrix) product.push_back(dot(row, x));
  return product;
}

/// The paper's x * y.
template <class T>
Vector<T> componentwise_product(Vector<T> x, const Vector<T>& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= y[i];
  return x;
}

/// x + factor y.
template <class T>
Vector<T> add_multiple(Vector<T> x, const T& factor, const Vector<T>& y) {
  for (std::size_t i = 0; i < x.size(); ++i) x[i] += factor * y[i];
  return x;
}

template <class T>
T max_magnitude(const Vector<T>& x) {
  T largest = 0;
  for (const T& entry : x) largest = std::max(largest, magnitude(entry));
  return largest;
}

template <class To, class From>
Vector<To> vector_cast(const Vector<From>& x) {
  Vector<To> converted;
  converted.reserve(x.size());
  for (const From& entry : x) converted.push_back(number_cast<To>(entry));
  return converted;
}

/// The coefficients of a pair. Every row has one entry per stage.
template <class T>
struct Tableau {
  Vector<T> c;
  Matrix<T> a;      ///< Zero on and above the diagonal.
  Vector<T> b;      ///< Weights of the method that advances the solution.
  Vector<T> bhat;   ///< Weights of the embedded method; empty without one.
  Matrix<T> theta;  ///< Row k: the interpolant's coefficients of theta^(k+1); may be empty.

  std::size_t stages() const { return c.size(); }

  /// The paper's d = bhat - b.
  Vector<T> difference() const { return add_multiple(bhat, T(-1), b); }

  /// beta_j'(at): the weights that give the interpolant's slope.
  Vector<T> slope_weights(const T& at) const {
    Vector<T> weights(stages(), T(0));
    T power = 1;
    for (std::size_t k = 0; k < theta.size(); ++k) {
      weights = add_multiple(weights, T(power * T(k + 1)), theta[k]);
      power *= at;
    }
    return weights;
  }

  template <class To>
  Tableau<To> cast() const {
    Tableau<To> other{vector_cast<To>(c), {}, vector_cast<To>(b), vector_cast<To>(bhat), {}};
    for (const Vector<T>& row : a) other.a.push_back(vector_cast<To>(row));
    for (const Vector<T>& row : theta) other.theta.push_back(vector_cast<To>(row));
    return other;
  }

  bool operator==(const Tableau& other) const {
    return c == other.c && a == other.a && b == other.b && bhat == other.bhat &&
           theta == other.theta;
  }
};

/// Appends the stage f(t + h, y_new), which leaves the method as it is and makes it FSAL.
template <class T>
Tableau<T> append_fsal_stage(Tableau<T> tableau) {
  tableau.c.emplace_back(1);
  tableau.a.push_back(tableau.b);
  tableau.b.emplace_back(0);
  if (!tableau.bhat.empty()) tableau.bhat.emplace_back(0);
  for (Vector<T>& row : tableau.a) row.emplace_back(0);
  for (Vector<T>& row : tableau.theta) row.emplace_back(0);
  return tableau;
}

inline constexpr std::size_t kMaxStages = 128;
inline constexpr std::size_t kMaxInterpolantDegree = 32;

/// A tableau with what its file says about it.
struct Pair {
  std::string name;
  std::string source;
  std::optional<int> claimed_order;
  std::optional<int> claimed_embedded_order;
  Tableau<Rational> tableau;
  int digits = 0;  ///< Significant digits to which the entries are rounded; 0 if they are exact.
  bool lists_bhat = false;  ///< The file gives `bhat` rather than `d`.
  /// The value of `digits` when the pair was read from a file. As long as `digits` keeps it, each
  /// entry is judged by the digits with which it was written.
  int written_digits = 0;
  std::vector<std::string> warnings = {};  ///< Doubts about the table, for the user.
  /// The entries are single-precision numbers. One tolerance for the whole table would then hide
  /// its leading error, so each entry is judged by its own rounding.
  bool holds_floats = false;
};

/// Throws Error unless the rows have matching lengths and the method is explicit.
void require_well_formed(const Tableau<Rational>& tableau);

/// Rounds every entry, keeping d rather than bhat short where that is what the file lists.
Pair round_pair(Pair pair, int digits);

/// Multiplies d, and with it the error estimate, by a positive factor.
Pair rescale_estimate(Pair pair, const Rational& factor);

}  // namespace arkpairs
