// Small dense linear systems of any shape and rank, in exact or floating arithmetic.
#pragma once

#include <arkpairs/tableau.hpp>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>

namespace arkpairs {

template <class T>
struct LinearSolution {
  Vector<T> particular;  ///< The solution whose free unknowns are zero.
  Matrix<T> null_space;  ///< Each vector has one free unknown at 1 and the others at 0.
  T mismatch;            ///< Largest right-hand side left in the dependent equations.
};

/// Gauss-Jordan elimination with full pivoting. Pivots up to `negligible` count as zero.
template <class T>
LinearSolution<T> solve_linear(Matrix<T> rows, Vector<T> rhs, const T& negligible) {
  const std::size_t unknowns = rows.front().size();
  // Columns are not swapped; column[k] is the unknown that the k-th pivot determines.
  std::vector<std::size_t> column(unknowns);
  std::iota(column.begin(), column.end(), std::size_t{0});

  std::size_t rank = 0;
  for (;; ++rank) {
    T largest = negligible;
    std::optional<std::pair<std::size_t, std::size_t>> pivot;
    for (std::size_t i = rank; i < rows.size(); ++i) {
      for (std::size_t j = rank; j < unknowns; ++j) {
        if (T size = magnitude(rows[i][column[j]]); size > largest) {
          largest = std::move(size);
          pivot.emplace(i, j);
        }
      }
    }
    if (!pivot) break;
    std::swap(rows[rank], rows[pivot->first]);
    std::swap(rhs[rank], rhs[pivot->first]);
    std::swap(column[rank], column[pivot->second]);

    const T divisor = rows[rank][column[rank]];
    for (T& entry : rows[rank]) entry /= divisor;
    rhs[rank] /= divisor;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const T factor = -rows[i][column[rank]];
      if (i == rank || factor == 0) continue;
      rows[i] = add_multiple(std::move(rows[i]), factor, rows[rank]);
      rhs[i] += factor * rhs[rank];
    }
  }

  LinearSolution<T> solution{Vector<T>(unknowns, T(0)), {}, T(0)};
  for (std::size_t i = 0; i < rank; ++i) solution.particular[column[i]] = rhs[i];
  for (std::size_t i = rank; i < rows.size(); ++i) {
    solution.mismatch = std::max(solution.mismatch, magnitude(rhs[i]));
  }
  for (std::size_t j = rank; j < unknowns; ++j) {
    Vector<T>& direction = solution.null_space.emplace_back(unknowns, T(0));
    direction[column[j]] = 1;
    for (std::size_t i = 0; i < rank; ++i) direction[column[i]] = -rows[i][column[j]];
  }
  return solution;
}

}  // namespace arkpairs
