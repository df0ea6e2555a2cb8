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
  std::size_t embedding_row() const { return stages_ + 2; }
  std::size_t theta_row(std::size_t power) const { return stages_ + 2 + power; }

  RowSum method() const { return {{stages_ + 1, 1}}; }
  RowSum embedding() const;
  RowSum difference() const;
  /// beta(1) - b
  RowSum interpolant_gap() const;

  /// Of weights . Phi(tree).
  Vector<double> order_gradient(const RowSum& weights, std::size_t tree);
  /// Of one column of the sum.
  Vector<double> column_gradient(const RowSum& sum, std::size_t column) const;
  /// Of sum_j a_ij - c_i.
  Vector<double> row_sum_gradient(std::size_t i) const;

  /// Such as `a[5,2]` or `d3`.
  std::string name(std::size_t entry) const;
  /// The tableau with the given amounts added to entries.
  Tableau<Rational> changed(const std::vector<std::pair<std::size_t, double>>& changes) const;

 private:
  void add_gradient_in_a(Vector<double>& gradient, const Vector<double>& weights, std::size_t tree);

  std::size_t stages_;
  bool lists_bhat_;
  bool has_embedding_;
  Matrix<Rational> rows_;
  Matrix<double> values_;  ///< Like the next, made for the first gradient: exact proofs need none.
  ElementaryWeights<double> phi_{Matrix<double>()};
};

}  // namespace arkpairs
