// Error norms and coefficient sizes, as in Section 3 and Table 2 of the paper.
#pragma once

#include <arkpairs/trees.hpp>
#include <cmath>

namespace arkpairs {

/// T_p: the 2-norm of the error coefficients (weights . Phi(t) - 1/t!) / sigma(t) of order p.
template <class T>
double error_norm(ElementaryWeights<T>& phi, const Vector<T>& weights, int order) {
  double sum = 0;
  for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
    const double tau = number_cast<double>(phi.residual(weights, tree)) /
                       static_cast<double>(rooted_trees()[tree].symmetry);
    sum += tau * tau;
  }
  return std::sqrt(sum);
}

/// The 2-norm of d . Phi(t) / sigma(t) over the trees of one order.
template <class T>
double estimator_norm(ElementaryWeights<T>& phi, const Vector<T>& difference, int order) {
  double sum = 0;
  for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
    const double term = number_cast<double>(dot(difference, phi(tree))) /
                        static_cast<double>(rooted_trees()[tree].symmetry);
    sum += term * term;
  }
  return std::sqrt(sum);
}

/// Dormand-Prince's estimator norm of order 5, computed from its table.
double dormand_prince_estimator_norm();

template <class T>
T largest_coefficient(const Tableau<T>& tableau) {
  T largest = 0;
  for (const Vector<T>& row : tableau.a) largest = std::max(largest, max_magnitude(row));
  return largest;
}

/// The least weight among those that are not zero.
template <class T>
T least_weight(const Tableau<T>& tableau, const T& negligible) {
  std::optional<T> least;
  for (const T& weight : tableau.b) {
    if (magnitude(weight) > negligible && (!least || weight < *least)) least = weight;
  }
  return least.value_or(T(0));
}

}  // namespace arkpairs
