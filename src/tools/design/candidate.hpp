// A pair as a function of the search's unknowns, with its order conditions and its objective.
// T is double, Dual for a Jacobian, or Wide for the final digits.
#pragma once

#include <algorithm>
#include <arkpairs/trees.hpp>
#include <cmath>

#include "tools/design/search.hpp"

namespace arkpairs {

/// Up to this order, the cubic Hermite interpolant serves.
inline constexpr int kHermiteOrder = 3;

/// The order conditions leave the scale of d free, so during the search its last entry is fixed.
inline constexpr double kLastDifference = 1.0 / 32;

inline std::size_t count_entries_of_a(const SearchGoal& goal) {
  return static_cast<std::size_t>(goal.stages * (goal.stages - 1) / 2);
}

/// The unknowns are the rows of A, of which the last is b; then d; then for each order of the
/// interpolant above 3 a row w_k, which adds 16 theta^(2+k) (1 - theta)^2 w_k to the weights of the
/// Hermite interpolant.
inline std::size_t count_unknowns(const SearchGoal& goal) {
  const auto stages = static_cast<std::size_t>(goal.stages);
  const auto rows = static_cast<std::size_t>(std::max(0, goal.interpolant_order - kHermiteOrder));
  return count_entries_of_a(goal) + (stages - 1) + rows * stages;
}

template <class T>
class Candidate {
 public:
  Candidate(const SearchGoal& its_goal, const Vector<T>& unknowns)
      : goal(its_goal), stages(static_cast<std::size_t>(goal.stages)), phi_({}) {
    auto next = unknowns.begin();
    const auto take_row = [&](std::size_t count) {
      Vector<T> row(stages, T(0));
      std::copy_n(next, count, row.begin());
      next += static_cast<std::ptrdiff_t>(count);
      return row;
    };
    for (std::size_t i = 0; i < stages; ++i) a.push_back(take_row(i));
    d = take_row(stages - 1);
    d.back() = T(kLastDifference);
    while (next != unknowns.end()) w_.push_back(take_row(stages));
    phi_ = ElementaryWeights<T>(a);
  }

  const Vector<T>& b() const { return a.back(); }
  const Vector<T>& c() { return phi_(first_tree(2)); }

  /// The interpolant, as in Tableau::theta.
  Matrix<T> theta() const {
    if (goal.interpolant_order == 0) return {};
    Matrix<T> rows(kHermiteOrder + w_.size(), Vector<T>(stages, T(0)));
    const auto add = [&rows](std::size_t row, const Vector<T>& weights,
                             std::initializer_list<int> factors) {
      for (const int factor : factors) {
        rows[row] = add_multiple(std::move(rows[row]), T(factor), weights);
        ++row;
      }
    };
    Vector<T> first(stages, T(0));
    Vector<T> last = first;
    first.front() = T(1);
    last.back() = T(1);
    add(0, first, {1, -2, 1});
    add(1, last, {-1, 1});
    add(1, b(), {3, -2});
    for (std::size_t k = 0; k < w_.size(); ++k) add(1 + k, w_[k], {16, -32, 16});
    return rows;
  }

  /// The residuals of the conditions, which must all be 0. The stages in `at_end` are held at
  /// node 1.
  Vector<T> conditions(const std::vector<std::size_t>& at_end) {
    Vector<T> rows;
    add_errors(rows, b(), 1, goal.order, 1, [](int) { return 1; });
    add_errors(rows, d, 1, goal.embedded_order, 1, [](int) { return 0; });
    for (int k = 0; k < static_cast<int>(w_.size()); ++k) {
      // The coefficient of theta^k in the quotient of theta^order by 16 theta^2 (1 - theta)^2.
      add_errors(rows, w_[static_cast<std::size_t>(k)], 1, goal.interpolant_order, 1,
                 [k](int order) { return std::max(0, order - kHermiteOrder - k) / 16.0; });
    }
    add_simplifying_assumptions(rows);
    for (const std::size_t stage : at_end) rows.push_back(c()[stage] - T(1));
    return rows;
  }

  /// The error terms of the objective.
  Vector<T> errors() {
    Vector<T> rows;
    const auto add_two_orders = [&](const Vector<T>& weights, int order, double weight, double at) {
      const auto exact = [at](int power) { return std::pow(at, power); };
      add_errors(rows, weights, order + 1, order + 1, weight, exact);
      add_errors(rows, weights, order + 2, order + 2, weight * goal.next_order_weight, exact);
    };
    add_two_orders(b(), goal.order, 1, 1);
    const Matrix<T> powers = theta();
    const int order = std::min(static_cast<int>(powers.size()), goal.order);
    const int pieces = static_cast<int>(powers.size()) - 1;
    for (int k = 1; k < pieces; ++k) {
      const double at = 1.0 * k / pieces;
      Vector<T> weights(stages, T(0));
      for (std::size_t row = 0; row < powers.size(); ++row)
        weights = add_multiple(std::move(weights), T(std::pow(at, row + 1)), powers[row]);
      add_two_orders(weights, order, goal.interpolant_weight, at);
    }
    return rows;
  }

  /// The leading norm of d, before it is scaled.
  T estimator_norm() {
    using std::sqrt;
    Vector<T> terms;
    const int order = goal.embedded_order + 1;
    add_errors(terms, d, order, order, 1, [](int) { return 0; });
    return sqrt(dot(terms, terms));
  }

  const SearchGoal& goal;
  std::size_t stages;
  Matrix<T> a;
  Vector<T> d;

 private:
  /// From order 5, b . (A c - c^2/2)^2 = 0. Good pairs meet that term by term, where its gradient
  /// vanishes, so the terms are conditions of their own. Order 7 brings two more such squares.
  void add_simplifying_assumptions(Vector<T>& rows) {
    Vector<T> power = c();
    for (int k = 2; 2 * k < goal.order; ++k) {
      const Vector<T> integral = multiply(a, power);
      power = componentwise_product(std::move(power), c());
      for (std::size_t i = 2; i < stages; ++i)
        rows.push_back((integral[i] * T(k) - power[i]) * T(1.0 / k));
    }
    for (std::size_t i = 3; i < stages && goal.order >= 7; ++i) rows.push_back(a[i][1]);
  }

  /// Appends factor (weights . Phi(t) - exact(|t|) / t!) / sigma(t) for the trees of these orders.
  template <class Exact>
  void add_errors(Vector<T>& rows, const Vector<T>& weights, int lowest, int highest, double factor,
                  const Exact& exact) {
    for (int order = lowest; order <= highest; ++order) {
      const T target(exact(order));
      for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
        const RootedTree& shape = rooted_trees()[tree];
        const auto density = static_cast<double>(shape.density);
        // Dual has no division. Multiplying by t! before subtracting also keeps an exact zero
        // exact.
        rows.push_back((dot(weights, phi_(tree)) * T(density) - target) *
                       T(factor / density / static_cast<double>(shape.symmetry)));
      }
    }
  }

  Matrix<T> w_;
  ElementaryWeights<T> phi_;
};

}  // namespace arkpairs
