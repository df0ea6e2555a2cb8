// The search as a least-squares problem, and the account of the work spent on it.
#pragma once

#include <random>

#include "tools/design/dual.hpp"
#include "tools/design/least_squares.hpp"
#include "tools/design/search.hpp"

namespace arkpairs {

/// Factors on the three kinds of residual. Rows whose factor is 0 are left out.
struct Emphasis {
  double conditions = 0;
  double objective = 0;  ///< The objective's rows include the penalties on the nodes.
  double bounds = 0;
};

/// Objectives that differ by a smaller share count as one.
inline constexpr double kSameOptimum = 1e-4;

/// Thrown when the work allowed has been spent.
struct OutOfWork {};

class SearchProblem {
 public:
  explicit SearchProblem(const SearchGoal& its_goal) : goal(its_goal) {}

  /// Charges its work to work_left, and throws OutOfWork if none is left.
  Residuals residuals(const Point& point, Emphasis emphasis, bool with_jacobian);
  Residuals conditions(const Point& point, bool with_jacobian) {
    return residuals(point, {1, 0, 0}, with_jacobian);
  }

  /// A bound that the point breaks, in words, if there is one.
  std::optional<std::string> broken_bound_at(const Point& point) const;

  double work_of_iteration() const;

  /// The size of a Taylor term of the order that the method first misses.
  double error_scale() const;

  const SearchGoal& goal;
  std::vector<std::size_t> stages_at_end;  ///< The stages whose node is held at 1.
  /// Work is in rough nanoseconds, but counted rather than timed, so that a result can be repeated.
  double work_left = 0;
};

inline Vector<double> to_vector(const Point& point) {
  return {point.data(), point.data() + point.size()};
}

/// `size` is that of the rows' gradients.
Residuals to_residuals(const Vector<Dual>& rows, Eigen::Index size);

/// A random number in (0, 1]. The standard distributions give different values in each library.
inline double draw_uniform(std::mt19937& random) {
  return (static_cast<double>(random()) + 1) / 4294967296.0;
}

}  // namespace arkpairs
