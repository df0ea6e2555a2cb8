// Rooted trees and their elementary weights (Butcher, Numerical Methods for ODEs, chapter 3).
#pragma once

#include <arkpairs/tableau.hpp>
#include <cstddef>
#include <deque>
#include <string>
#include <vector>

namespace arkpairs {

inline constexpr int kMaxTreeOrder = 14;

/// The tree `stem` with `branch` attached to its root; both are indices into rooted_trees().
/// No other child of the root has a higher index than `branch`, which makes the form unique.
struct RootedTree {
  int order;
  std::size_t stem;
  std::size_t branch;
  long long density;   ///< t!
  long long symmetry;  ///< sigma(t)
};

/// All trees up to kMaxTreeOrder, by order. Index 0 is the single vertex.
const std::vector<RootedTree>& rooted_trees();

/// The trees of an order are those from first_tree(order) up to first_tree(order + 1).
std::size_t first_tree(int order);

/// Butcher's brackets, such as `[t,[t]]`.
std::string tree_name(std::size_t tree);

/// Phi(t) as the paper writes it, such as `c*A(c)`.
std::string weight_formula(std::size_t tree);

/// The stage vectors Phi(t) of one matrix A, computed as they are asked for.
template <class T>
class ElementaryWeights {
 public:
  explicit ElementaryWeights(Matrix<T> a) : a_(std::move(a)), weights_{Vector<T>(a_.size(), 1)} {}

  const Vector<T>& operator()(std::size_t tree) {
    while (weights_.size() <= tree) {
      const RootedTree& next = rooted_trees()[weights_.size()];
      while (integrated_.size() <= next.branch) {
        integrated_.push_back(multiply(a_, weights_[integrated_.size()]));
      }
      weights_.push_back(componentwise_product(weights_[next.stem], integrated_[next.branch]));
    }
    return weights_[tree];
  }

  /// weights . Phi(t) - 1/t!, which is zero where the order condition holds.
  T residual(const Vector<T>& weights, std::size_t tree) {
    return dot(weights, (*this)(tree)) - fraction<T>(1, rooted_trees()[tree].density);
  }

 private:
  Matrix<T> a_;
  std::deque<Vector<T>> weights_;
  std::deque<Vector<T>> integrated_;  ///< A Phi(t) for each tree t.
};

}  // namespace arkpairs
