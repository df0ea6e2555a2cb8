// What else there is to know of a table once its orders are proved.
#pragma once

#include <arkpairs/order.hpp>
#include <optional>
#include <string>
#include <vector>

namespace arkpairs {

struct Norm {
  int order;
  double value;
};

struct Stability {
  std::vector<double> polynomial;             ///< The coefficients of R(z), from z^0 up.
  std::vector<std::string> exact_polynomial;  ///< The same as fractions, for a small exact table.
  double real_interval = 0;
  double imaginary_interval = 0;
};

struct Properties {
  int stage_order = 0;
  bool simplifying_assumption = false;  ///< sum_j a_ij c_j = c_i^2 / 2 for all i but 2
  bool d1 = false;                      ///< sum_i b_i a_ij = b_j (1 - c_j) for all j
  double largest_coefficient = 0;
  double least_weight = 0;
  std::vector<Norm> error_norms;      ///< The method's two leading norms, up to kMaxTreeOrder.
  std::vector<Norm> estimator_norms;  ///< The two leading norms of d = bhat - b.
  /// For an embedding of order 4: the factor on d that gives Dormand-Prince's step sizes.
  std::optional<double> dormand_prince_factor;
  std::optional<Norm> interpolant_peak_error;
  Stability method;
  std::optional<Stability> embedding;
};

Properties compute_properties(const Pair& pair, const Proof& proof);

}  // namespace arkpairs
