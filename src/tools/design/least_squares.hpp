// Eigen's and NLopt's solvers, behind an interface that keeps their templates in one place.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace arkpairs {

using Point = Eigen::VectorXd;

struct Residuals {
  Eigen::VectorXd values;
  Eigen::MatrixXd jacobian;  ///< Has no columns unless it was asked for.
};

using ResidualFunction = std::function<Residuals(const Point&, bool with_jacobian)>;

/// Levenberg-Marquardt, until a step gains less than the share `gain` of the sum of squares.
/// Returns the norm of the residuals, which must be at least as many as the unknowns.
double minimise_squares(const ResidualFunction& function, Point& point, double gain,
                        int most_evaluations);

/// Minimises the sum of squares by a quasi-Newton method. Where the residuals stay large,
/// Levenberg-Marquardt lacks their curvature and crawls; this learns it. The Jacobian must have
/// full rank. `function` must keep the best point for itself.
void refine_squares(const ResidualFunction& function, const Point& point, double gain,
                    int most_evaluations);

/// The least-squares solutions of `matrix` x = each column of `right`. The matrix must have full
/// rank.
Eigen::MatrixXd solve_least_squares(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right);

/// Columns that span the others, leaving out those that add less than `negligible`.
std::vector<Eigen::Index> independent_columns(const Eigen::MatrixXd& matrix, double negligible);

}  // namespace arkpairs
