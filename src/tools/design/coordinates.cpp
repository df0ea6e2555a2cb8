#include "tools/design/coordinates.hpp"

#include <algorithm>

#include "tools/design/candidate.hpp"

namespace arkpairs {

Coordinates choose_coordinates(const Eigen::MatrixXd& jacobian, Eigen::Index first,
                               Eigen::Index count) {
  Eigen::MatrixXd columns = jacobian.middleCols(first, count);
  // Each column gets a slightly different scale, so that round-off does not choose among equal
  // ones.
  for (Eigen::Index j = 0; j < count; ++j) columns.col(j) *= 1 + 1e-3 * static_cast<double>(j);
  const Indices independent = independent_columns(columns, 1e-10);
  Coordinates chosen;
  for (Eigen::Index j = 0; j < count; ++j) {
    const bool determined = std::binary_search(independent.begin(), independent.end(), j);
    Indices& kind = determined ? chosen.determined : chosen.free;
    kind.push_back(first + j);
  }
  return chosen;
}

Eigen::MatrixXd columns_of(const Eigen::MatrixXd& matrix, const Indices& which) {
  Eigen::MatrixXd part(matrix.rows(), static_cast<Eigen::Index>(which.size()));
  for (Eigen::Index k = 0; k < part.cols(); ++k) part.col(k) = matrix.col(which[k]);
  return part;
}

Eigen::MatrixXd free_directions(Eigen::Index unknowns, const Indices& free) {
  Eigen::MatrixXd directions =
      Eigen::MatrixXd::Zero(unknowns, static_cast<Eigen::Index>(free.size()));
  for (Eigen::Index k = 0; k < directions.cols(); ++k) directions(free[k], k) = 1;
  return directions;
}

Eigen::MatrixXd tangents_of(const Eigen::MatrixXd& jacobian, const Coordinates& coordinates) {
  const auto& [free, determined] = coordinates;
  Eigen::MatrixXd tangents = free_directions(jacobian.cols(), free);
  if (free.empty()) return tangents;
  const Eigen::MatrixXd follow =
      solve_least_squares(columns_of(jacobian, determined), columns_of(jacobian, free));
  for (Eigen::Index k = 0; k < follow.rows(); ++k) tangents.row(determined[k]) = -follow.row(k);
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
    for (Eigen::Index k = 0; k < step.size(); ++k) unknowns[determined[k]] -= step[k];
  }
  return std::nullopt;
}

}  // namespace arkpairs
