// weights . Phi(t) for a few rows of weights and very many trees.
#pragma once

#include <arkpairs/trees.hpp>
#include <deque>
#include <utility>

namespace arkpairs {

template <class T>
class WeightedSums {
 public:
  WeightedSums(const Matrix<T>& a, Matrix<T> weights) : phi_(a), weights_(std::move(weights)) {}

  T operator()(std::size_t row, std::size_t tree) { return dot(weights_[row], phi_(tree)); }

 private:
  ElementaryWeights<T> phi_;
  Matrix<T> weights_;
};

/// Exact sums are formed in integers, since reducing a fraction costs far more than the operation
/// that made it. With s_i the common denominator of row i and of all rows that it draws on,
/// Phi_i(t) s_i^(|t| - 1) is whole. A row of weights counts as one more row of A.
template <>
class WeightedSums<Rational> {
 public:
  WeightedSums(const Matrix<Rational>& a, const Matrix<Rational>& weights);

  Rational operator()(std::size_t row, std::size_t tree);

 private:
  /// Phi_i(t) s_i^(|t| - 1) for each stage i.
  const Vector<Integer>& scaled_phi(std::size_t tree);
  /// (A Phi(t))_i s_i^|t|
  Integer scaled_sum(std::size_t i, std::size_t tree);

  std::size_t stages_;
  Vector<Integer> scales_;                ///< s_i for each row i.
  std::vector<Matrix<Integer>> factors_;  ///< For k = 1, 2, ...: a_ij s_i^k / s_j^(k - 1)
  std::deque<Vector<Integer>> phi_;
  std::deque<Vector<Integer>> integrated_;
};

}  // namespace arkpairs
