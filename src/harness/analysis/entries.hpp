// A pair's entries as its file lists them, and how each condition depends on them.
#pragma once

#include <arkpairs/trees.hpp>
#include <string>
#include <utility>
#include <vector>

namespace arkpairs {

/// A sum of rows, each given by its index and a factor.
using RowSum = std::vector<std::pair<std::size_t, double>>;

/// The rows are those of A, then c, b, the embedding as bhat or as d, and the rows of theta. A
/// gradient has one number for each entry, row by row.
class Entries {
 public:
  explicit Entries(const Pair& pair);

  const Matrix<Rational>& rows() const { return rows_; }
  std::size_t stages() const { return stages_; }
  std::size_t node_row() const { return stages_; }
  std::size_t weight_row() const { return stages_ + 1; }
  std::size_t embedding_row() const { return stages_ + 2; }
  std::size_t theta_row(std::size_t power) const { return embedding_row() + power; }

  /// The sums of rows that give b, bhat, and bhat - b.
  RowSum method() const { return {{weight_row(), 1}}; }
  RowSum embedding() const;
  RowSum difference() const;
  /// The sum of rows that gives beta(1) - b.
  RowSum interpolant_gap() const;

  /// The gradient of weights . Phi(tree).
  Vector<double> order_gradient(const RowSum& weights, std::size_t tree);
  /// The gradient of one column of the sum.
  Vector<double> column_gradient(const RowSum& sum, std::size_t column) const;
  /// The gradient of sum_j a_ij - c_i.
  Vector<double> row_sum_gradient(std::size_t i) const;

  /// The entry's name in messages, such as `a[5,2]` or `d3`.
  std::string name(std::size_t entry) const;
  /// The tableau with the given amounts added to entries.
  Tableau<Rational> changed(const std::vector<std::pair<std::size_t, double>>& changes) const;

 private:
  void add_gradient_in_a(Vector<double>& gradient, const Vector<double>& weights, std::size_t tree);

  std::size_t stages_;
  bool lists_bhat_;
  bool has_embedding_;
  Matrix<Rational> rows_;
  // These two are filled when the first gradient is asked for, since exact proofs need none.
  Matrix<double> values_;
  ElementaryWeights<double> phi_{Matrix<double>()};
};

}  // namespace arkpairs
