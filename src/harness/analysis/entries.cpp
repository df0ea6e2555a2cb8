#include "harness/analysis/entries.hpp"

namespace arkpairs {
namespace {

Matrix<Rational> listed_rows(const Pair& pair) {
  const Tableau<Rational>& tableau = pair.tableau;
  Matrix<Rational> rows = tableau.a;
  rows.insert(rows.end(),
              {tableau.c, tableau.b, pair.lists_bhat ? tableau.bhat : tableau.difference()});
  rows.back().resize(tableau.stages());
  rows.insert(rows.end(), tableau.theta.begin(), tableau.theta.end());
  return rows;
}

}  // namespace

Entries::Entries(const Pair& pair)
    : stages_(pair.tableau.stages()),
      lists_bhat_(pair.lists_bhat),
      has_embedding_(!pair.tableau.bhat.empty()),
      rows_(listed_rows(pair)) {}

RowSum Entries::embedding() const {
  return {{embedding_row(), 1}, {weight_row(), lists_bhat_ ? 0 : 1}};
}

RowSum Entries::difference() const {
  return {{embedding_row(), 1}, {weight_row(), lists_bhat_ ? -1 : 0}};
}

RowSum Entries::interpolant_gap() const {
  RowSum sum{{weight_row(), -1}};
  for (std::size_t row = theta_row(1); row < rows_.size(); ++row) sum.emplace_back(row, 1);
  return sum;
}

Vector<double> Entries::order_gradient(const RowSum& weights, std::size_t tree) {
  if (values_.empty()) {
    for (const Vector<Rational>& row : rows_) values_.push_back(vector_cast<double>(row));
    phi_ = ElementaryWeights<double>(
        {values_.begin(), values_.begin() + static_cast<std::ptrdiff_t>(stages_)});
  }
  Vector<double> gradient(rows_.size() * stages_, 0);
  Vector<double> total(stages_, 0);
  for (const auto& [row, factor] : weights) {
    total = add_multiple(total, factor, values_[row]);
    for (std::size_t j = 0; j < stages_; ++j) gradient[row * stages_ + j] += factor * phi_(tree)[j];
  }
  add_gradient_in_a(gradient, total, tree);
  return gradient;
}

/// The product rule on Phi(tree) = Phi(stem) * A Phi(branch).
void Entries::add_gradient_in_a(Vector<double>& gradient, const Vector<double>& weights,
                                std::size_t tree) {
  if (tree == 0) return;
  const RootedTree& parts = rooted_trees()[tree];
  const Vector<double>& stem = phi_(parts.stem);
  const Vector<double>& branch = phi_(parts.branch);
  Vector<double> on_stem = weights;
  Vector<double> on_branch(stages_, 0);
  for (std::size_t i = 0; i < stages_; ++i) {
    on_stem[i] *= dot(values_[i], branch);
    for (std::size_t j = 0; j < i; ++j) {
      gradient[i * stages_ + j] += weights[i] * stem[i] * branch[j];
      on_branch[j] += weights[i] * stem[i] * values_[i][j];
    }
  }
  add_gradient_in_a(gradient, on_stem, parts.stem);
  add_gradient_in_a(gradient, on_branch, parts.branch);
}

Vector<double> Entries::column_gradient(const RowSum& sum, std::size_t column) const {
  Vector<double> gradient(rows_.size() * stages_, 0);
  for (const auto& [row, factor] : sum) gradient[row * stages_ + column] += factor;
  return gradient;
}

Vector<double> Entries::row_sum_gradient(std::size_t i) const {
  Vector<double> gradient = column_gradient({{node_row(), -1}}, i);
  for (std::size_t j = 0; j < i; ++j) gradient[i * stages_ + j] = 1;
  return gradient;
}

std::string Entries::name(std::size_t entry) const {
  const std::size_t row = entry / stages_;
  const std::string column = std::to_string(entry % stages_ + 1);
  if (row < stages_) return "a[" + std::to_string(row + 1) + "," + column + "]";
  if (row >= theta_row(1)) return "theta" + std::to_string(row - theta_row(0)) + "[" + column + "]";
  if (row == embedding_row()) return (lists_bhat_ ? "bhat" : "d") + column;
  return (row == node_row() ? "c" : "b") + column;
}

Tableau<Rational> Entries::changed(
    const std::vector<std::pair<std::size_t, double>>& changes) const {
  Matrix<Rational> rows = rows_;
  for (const auto& [entry, change] : changes) {
    rows[entry / stages_][entry % stages_] += Rational(change);
  }
  const auto row_at = [&rows](std::size_t row) {
    return rows.begin() + static_cast<std::ptrdiff_t>(row);
  };
  Tableau<Rational> tableau;
  tableau.a.assign(rows.begin(), row_at(node_row()));
  tableau.c = rows[node_row()];
  tableau.b = rows[weight_row()];
  if (has_embedding_) {
    tableau.bhat = add_multiple(rows[embedding_row()], Rational(lists_bhat_ ? 0 : 1), tableau.b);
  }
  tableau.theta.assign(row_at(theta_row(1)), rows.end());
  return tableau;
}

}  // namespace arkpairs
