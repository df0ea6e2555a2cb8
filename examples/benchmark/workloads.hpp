// The benchmark's problems.
#pragma once

#include <functional>
#include <string>

#include "comparison/reference.hpp"

namespace arkpairs {

struct Workload {
  std::string name;
  std::size_t unknowns;
  double end;
  double target_error;
  int outputs;  ///< When dense output is asked for.
  std::function<void(sunrealtype* y)> set_start;
  Problem::Rhs<sunrealtype> rhs;
  /// The error of `y` at time `t`.
  std::function<double(double t, const sunrealtype* y)> error;
};

Workload pleiades_workload();

/// 100 softened gravitating bodies: the right-hand side dominates.
Workload n_body_workload();

/// Linear advection by central differences: the vector operations dominate. The grid spacing is
/// fixed and the solution repeats every 1000 points, so every size takes the same steps.
Workload advection_workload(std::size_t unknowns, int end);

}  // namespace arkpairs
