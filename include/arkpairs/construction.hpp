// From a few nodes to a whole method of order 5, by Sections 1 and 2 of the paper.
// Here cp, cpp and cppp stand for the paper's c' = A c, c'' = A c' and c''' = A c''.
#pragma once

#include <arkpairs/error.hpp>
#include <arkpairs/linear.hpp>
#include <string>
#include <utility>

namespace arkpairs::construction {

/// The largest value that rounding may leave of what should be zero.
template <class T>
T negligible() {
  if constexpr (std::numeric_limits<T>::is_exact) {
    return T(0);
  } else {
    using std::pow;
    return pow(std::numeric_limits<T>::epsilon(), T(0.75));
  }
}

/// Returns the value, or throws Error with the name of the quantity if it is zero.
template <class T>
T nonzero(const T& value, const char* quantity) {
  if (!(magnitude(value) > negligible<T>())) {
    throw Error(std::string("singular parameters: ") + quantity + " is 0");
  }
  return value;
}

/// A method without its last stage, in the variables of Section 1; index 0 is stage 1.
template <class T>
struct Moments {
  Vector<T> c;
  Vector<T> cp;
  Vector<T> cpp;
  T cppp5;
};

/// The rows 1, c, ..., c^degree.
template <class T>
Matrix<T> node_powers(const Vector<T>& c, std::size_t degree) {
  Matrix<T> rows{Vector<T>(c.size(), T(1))};
  while (rows.size() <= degree) rows.push_back(componentwise_product(rows.back(), c));
  return rows;
}

/// The one solution of conditions that are consistent, though there may be more than unknowns.
template <class T>
Vector<T> solve_conditions(const Matrix<T>& rows, const Vector<T>& values, const Vector<T>& c,
                           const std::string& unknown) {
  LinearSolution<T> solution = solve_linear(rows, values, negligible<T>());
  if (solution.null_space.empty() && solution.mismatch <= 1000 * negligible<T>()) {
    return std::move(solution.particular);
  }
  std::string message = "singular parameters: the order conditions do not determine " + unknown;
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (c[i] != c[j]) continue;
      message += "; c" + std::to_string(i + 1) + " = c" + std::to_string(j + 1) + " = " +
                 format_roughly(number_cast<Wide>(c[i]));
    }
  }
  throw Error(message);
}

/// The values that Table 1 requires of b . [1, c, c^2, c^3, c^4, c', c''].
template <class T>
Vector<T> weight_conditions() {
  Vector<T> values;
  for (const int density : {1, 2, 3, 4, 5, 6, 24}) values.push_back(fraction<T>(1, density));
  return values;
}

template <class T>
Vector<T> weights_of(const Moments<T>& m) {
  Matrix<T> rows = node_powers(m.c, 4);
  rows.push_back(m.cp);
  rows.push_back(m.cpp);
  return solve_conditions(rows, weight_conditions<T>(), m.c, "the weights b");
}

/// The 7-stage FSAL tableau, still without an embedding.
template <class T>
Tableau<T> assemble(const Moments<T>& m) {
  const Vector<T>& c = m.c;
  nonzero(c[1], "c2");
  nonzero(m.cp[2], "c'3");
  nonzero(m.cpp[3], "c''4");
  nonzero(m.cppp5, "c'''5");
  const Vector<T> b = weights_of(m);
  nonzero(b[5], "b6");

  // The conditions of Table 1 that end in A(...) are linear in w = b A, of which w6 = 0.
  Matrix<T> rows = node_powers(c, 3);
  rows.insert(rows.end(), {m.cp, m.cpp, componentwise_product(c, m.cp)});
  for (Vector<T>& row : rows) row.pop_back();
  Vector<T> values;
  for (const int density : {2, 6, 12, 20, 24, 120, 40}) values.push_back(fraction<T>(1, density));
  const Vector<T> w = solve_conditions(rows, values, c, "a65");

  Matrix<T> a(6, Vector<T>(6, T(0)));
  a[4][3] = m.cppp5 / m.cpp[3];
  a[5][4] = w[4] / b[5];
  a[5][3] = (w[3] - b[4] * a[4][3]) / b[5];
  for (std::size_t i = 1; i < 6; ++i) {
    if (i > 2) a[i][2] = (m.cpp[i] - dot(a[i], m.cp)) / m.cp[2];
    if (i > 1) a[i][1] = (m.cp[i] - dot(a[i], c)) / c[1];
    a[i][0] = c[i] - dot(a[i], Vector<T>(6, T(1)));
  }
  return append_fsal_stage(Tableau<T>{c, a, b, {}, {}});
}

/// Section 2: c', c'' and c'''5 from the nodes and c'3.
template <class T>
class GeneralCase {
 public:
  GeneralCase(Vector<T> nodes, const T& cp3)
      : m_{std::move(nodes), Vector<T>(6, T(0)), Vector<T>(6, T(0)), T(0)},
        c2_(nonzero(m_.c[1], "c2")),
        c3_(m_.c[2]),
        cp3_(nonzero(cp3, "c'3")),
        defect_(c3_ * c3_ - 2 * cp3) {
    m_.cp[2] = cp3_;
    solve_stage_4();
    solve_stage_5();
    solve_stage_6();
  }

  const Moments<T>& moments() const { return m_; }

  /// b . (c' * c') - 1/20, the last order condition, times its denominator. With c6 = 1 this is a
  /// quadratic in c5.
  T last_condition_numerator() const {
    const T residual = dot(b_, componentwise_product(m_.cp, m_.cp)) - fraction<T>(1, 20);
    return residual * stage_5_slope_ * cp_denominator(m_.c[4]) * b_[5] * (1 - m_.c[4]);
  }

 private:
  struct Affine {
    T constant;
    T slope;
  };

  T cp_denominator(const T& c) const {
    return c3_ * c3_ * c3_ * (c - c2_) - c2_ * (c - c3_) * defect_;
  }

  /// c'_m as a function of c''_m.
  Affine cp_of_cpp(const T& c, const char* denominator_name) const {
    if (defect_ == 0) return {c * c / 2, T(0)};
    const T bottom = nonzero(cp_denominator(c), denominator_name);
    return {cp3_ * c3_ * c * c * (c - c2_) / bottom, 3 * (c3_ - c2_) * defect_ / bottom};
  }

  T gamma_c2(const T& c, const T& cp) const {
    return cp3_ * c * (c - c2_) - cp * c3_ * (c3_ - c2_);
  }
  T gamma_cpc(const T& c, const T& cp) const { return cp * (c - c3_); }

  void solve_stage_4() {
    const T c4 = nonzero(m_.c[3], "c4");
    const T gap = c3_ - c2_;
    nonzero(T(c4 - c3_), "c4 - c3");
    if (defect_ == 0) {
      m_.cp[3] = c4 * c4 / 2;
      m_.cpp[3] = m_.cp[3] * (c4 - c3_);
      return;
    }
    const T bottom = nonzero(T(c4 * (2 * cp3_ * cp3_ * c2_ + c3_ * gap * gap * defect_) -
                               cp3_ * c2_ * c3_ * (2 * cp3_ - c3_ * gap)),
                             "the denominator of c'4 and c''4");
    const T common = cp3_ * c4 * c4 * nonzero(T(c4 - c2_), "c4 - c2") / bottom;
    m_.cp[3] = common * (c3_ * c3_ * gap + cp3_ * (3 * c2_ - 2 * c3_));
    m_.cpp[3] = common * cp3_ * c2_ * (c4 - c3_);
  }

  /// c''5 makes the first and third rows of the paper's matrix M proportional.
  void solve_stage_5() {
    const T& c5 = m_.c[4];
    const T& cpp4 = m_.cpp[3];
    const T gamma4 = nonzero(gamma_c2(m_.c[3], m_.cp[3]), "gamma(4, c^2)");
    const T gamma4_cpc = gamma_cpc(m_.c[3], m_.cp[3]);
    const T m11 = nonzero(T(gamma4 + 5 * cpp4 * (c3_ * (c3_ - c2_) + 2 * cp3_ * (2 * c2_ - 1))),
                          "m11, and with it a65,");
    const T m13 = gamma4_cpc + cpp4 * (5 * c3_ - 3);
    const T m14 = cpp4 * (c3_ * (c3_ - c2_) + cp3_ * (5 * c2_ - 2));
    const Affine cp5 = cp_of_cpp(c5, "the denominator of c'5");
    const auto m31 = [&](const T& cpp5) -> T {
      return cpp4 * gamma_c2(c5, cp5.constant + cp5.slope * cpp5) - cpp5 * gamma4;
    };
    const auto skew = [&](const T& cpp5) -> T {
      const T m33 = cpp4 * gamma_cpc(c5, cp5.constant + cp5.slope * cpp5) - cpp5 * gamma4_cpc;
      return m33 * m11 - m31(cpp5) * m13;
    };
    stage_5_slope_ = skew(T(1)) - skew(T(0));
    nonzero(T(stage_5_slope_ / (m11 * cpp4)), "the denominator of c''5");
    m_.cpp[4] = -skew(T(0)) / stage_5_slope_;
    m_.cp[4] = cp5.constant + cp5.slope * m_.cpp[4];
    m_.cppp5 = m31(m_.cpp[4]) * m14 / (gamma4 * m11);
  }

  /// The conditions on b are linear in b and the product b6 c''6. Solving them together avoids
  /// the paper's formulas for b5 and b6, which are 0/0 for a 6-stage pair.
  void solve_stage_6() {
    const Affine cp6 = cp_of_cpp(m_.c[5], "the denominator of c'6");
    m_.cp[5] = cp6.constant;
    Matrix<T> rows = node_powers(m_.c, 4);
    for (Vector<T>& row : rows) row.emplace_back(0);
    rows.push_back(m_.cp);
    rows.back().push_back(cp6.slope);
    rows.push_back(m_.cpp);
    rows.back().emplace_back(1);
    b_ = solve_conditions(rows, weight_conditions<T>(), m_.c, "the weights b");
    m_.cpp[5] = b_.back() / nonzero(b_[5], "b6");
    m_.cp[5] += cp6.slope * m_.cpp[5];
    b_.pop_back();
  }

  Moments<T> m_;
  T c2_;
  T c3_;
  T cp3_;
  T defect_;  ///< c3^2 - 2 c'3, which is 0 under the simplifying assumption.
  T stage_5_slope_ = 0;
  Vector<T> b_;
};

}  // namespace arkpairs::construction
