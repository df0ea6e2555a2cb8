#include "design/coordinates.hpp"

#include <algorithm>

#include "design/candidate.hpp"

namespace arkpairs {

Coordinates choose_coordinates(const Eigen::MatrixXd& jacobian, Eigen::Index first,
                               Eigen::Index count) {
  Eigen::MatrixXd columns = jacobian.middleCols(first, count);
  // Equal columns must not leave the choice to round-off.
  for (Eigen::Index j = 0; j < count; ++j) columns.col(j) *= 1 + 1e-3 * static_cast<double>(j);
  const Indices independent = independent_columns(columns, 1e-10);
  Coordinates chosen;
  for (Eigen::Index j = 0; j < count; ++j) {
    const bool determined = std::binary_search(independent.begin(), independent.end(), j);
    (determined ? chosen.determined : chosen.free).push_back(first + j);
  }
  return chosen;
}

Eigen::MatrixXd columns_of(const Eigen::MatrixXd& matrix, const Indices& which) {
  Eigen::MatrixXd part(matrix.rows(), static_cast<Eigen::Index>(which.size()));
  Eigen::Index next = 0;
  for (const Eigen::Index column : which) part.col(next++) = matrix.col(column);
  return part;
}

Eigen::MatrixXd tangents_of(const Eigen::MatrixXd& jacobian, const Coordinates& coordinates) {
  const auto& [free, determined] = coordinates;
  Eigen::MatrixXd tangents =
      Eigen::MatrixXd::Zero(jacobian.cols(), static_cast<Eigen::Index>(free.size()));
  if (free.empty()) return tangents;
  Eigen::Index next = 0;
  for (const Eigen::Index j : free) tangents(j, next++) = 1;
  const Eigen::MatrixXd follow =
      solve_least_squares(columns_of(jacobian, determined), columns_of(jacobian, free));
  next = 0;
  for (const Eigen::Index j : determined) tangents.row(j) = -follow.row(next++);
  return tangents;
}

Wide to_decimal(double value) {
  const double grain = std::pow(10.0, kMostDecimals);
  return Wide(std::round(value * grain)) / Wide(grain);
}

// Newton's method with the Jacobian in double precision gains about ten digits a step.
std::optional<Vector<Wide>> solve_exactly(const SearchProblem& problem, Vector<Wide> unknowns,
                                          const Eigen::MatrixXd& jacobian,
                                          const Indices& determined) {
  const Eigen::MatrixXd slopes = columns_of(jacobian, determined);
  for (int iteration = 0; iteration < 30; ++iteration) {
    const Vector<double> rows = vector_cast<double>(
        Candidate<Wide>(problem.goal, unknowns).conditions(problem.stages_at_end));
    const Point values = Point::Map(rows.data(), slopes.rows());
    if (!(values.norm() < 1e-6)) break;
    if (values.norm() < 1e-90) return unknowns;
    const Point step = solve_least_squares(slopes, values);
    Eigen::Index next = 0;
    for (const Eigen::Index j : determined) unknowns[static_cast<std::size_t>(j)] -= step[next++];
  }
  return std::nullopt;
}

}  // namespace arkpairs
