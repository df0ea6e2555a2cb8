#include "harness/analysis/weighted_sums.hpp"

namespace arkpairs {

WeightedSums<Rational>::WeightedSums(const Matrix<Rational>& a, const Matrix<Rational>& weights)
    : stages_(a.size()), factors_(1), phi_{Vector<Integer>(stages_, 1)} {
  for (const Matrix<Rational>* rows : {&a, &weights}) {
    for (const Vector<Rational>& row : *rows) {
      Integer scale = 1;
      for (std::size_t j = 0; j < row.size(); ++j) {
        if (row[j] == 0) continue;
        for (const Integer& part : {Integer(denominator(row[j])), scales_[j]}) {
          scale *= part / gcd(part, Integer(scale % part));
        }
      }
      Vector<Integer>& whole = factors_.front().emplace_back();
      for (const Rational& entry : row) {
        whole.emplace_back(scale / Integer(denominator(entry)) * Integer(numerator(entry)));
      }
      scales_.push_back(std::move(scale));
    }
  }
}

Rational WeightedSums<Rational>::operator()(std::size_t row, std::size_t tree) {
  const RootedTree& shape = rooted_trees()[tree];
  const Integer top = scaled_sum(stages_ + row, tree);
  const Integer bottom = pow(scales_[stages_ + row], static_cast<unsigned>(shape.order));
  // Usually the condition holds, and then no greatest common divisor is needed.
  if (top * shape.density == bottom) return fraction<Rational>(1, shape.density);
  return Rational(top) / Rational(bottom);
}

const Vector<Integer>& WeightedSums<Rational>::scaled_phi(std::size_t tree) {
  while (phi_.size() <= tree) {
    const RootedTree& next = rooted_trees()[phi_.size()];
    while (integrated_.size() <= next.branch) {
      Vector<Integer> sums(stages_);
      for (std::size_t i = 0; i < stages_; ++i) sums[i] = scaled_sum(i, integrated_.size());
      integrated_.push_back(std::move(sums));
    }
    phi_.push_back(componentwise_product(phi_[next.stem], integrated_[next.branch]));
  }
  return phi_[tree];
}

Integer WeightedSums<Rational>::scaled_sum(std::size_t i, std::size_t tree) {
  const auto order = static_cast<std::size_t>(rooted_trees()[tree].order);
  while (factors_.size() < order) {
    Matrix<Integer> next = factors_.back();
    for (std::size_t row = 0; row < next.size(); ++row) {
      for (std::size_t j = 0; j < next[row].size(); ++j) {
        if (next[row][j] != 0) next[row][j] *= scales_[row] / scales_[j];
      }
    }
    factors_.push_back(std::move(next));
  }
  const Vector<Integer>& phi = scaled_phi(tree);
  return dot(factors_[order - 1][i], phi);
}

}  // namespace arkpairs
