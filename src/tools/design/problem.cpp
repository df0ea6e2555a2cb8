#include "tools/design/problem.hpp"

#include "tools/design/bounds.hpp"

namespace arkpairs {
namespace {

template <class T>
Vector<T> weighted_rows(const SearchProblem& problem, const Vector<T>& unknowns,
                        Emphasis emphasis) {
  Candidate<T> pair(problem.goal, unknowns);
  Vector<T> rows;
  const auto append = [&rows](Vector<T> more, double factor) {
    for (T& row : more) rows.push_back(std::move(row) * T(factor));
  };
  if (emphasis.conditions > 0) append(pair.conditions(problem.stages_at_end), emphasis.conditions);
  if (emphasis.objective > 0) {
    append(pair.errors(), emphasis.objective);
    append(unknowns, emphasis.objective * problem.goal.size_weight);
    append(node_penalties(pair), std::max(emphasis.bounds, 5 * problem.error_scale()));
  }
  if (emphasis.bounds > 0) append(bound_penalties(pair), emphasis.bounds);
  return rows;
}

/// The work to form a Jacobian of m rows and n columns, to factor it, and to find a step from the
/// factors.
double work_of_step(double m, double n) {
  return 5e4 + 18 * m * n + 0.1 * m * n * n + 0.05 * n * n * n;
}

}  // namespace

Residuals to_residuals(const Vector<Dual>& rows, Eigen::Index size) {
  const auto count = static_cast<Eigen::Index>(rows.size());
  Residuals result{Point(count), Eigen::MatrixXd::Zero(count, size)};
  for (Eigen::Index i = 0; i < count; ++i) {
    const Dual& row = rows[static_cast<std::size_t>(i)];
    result.values[i] = row.value;
    if (row.gradient.size() > 0) result.jacobian.row(i) = row.gradient;
  }
  return result;
}

Residuals SearchProblem::residuals(const Point& point, Emphasis emphasis, bool with_jacobian) {
  if (work_left < 0) throw OutOfWork();
  const Eigen::Index size = point.size();
  if (!with_jacobian) {
    const Vector<double> rows = weighted_rows(*this, to_vector(point), emphasis);
    work_left -= 2e4 + 100 * static_cast<double>(rows.size());
    return {Point::Map(rows.data(), static_cast<Eigen::Index>(rows.size())), {}};
  }
  Vector<Dual> unknowns;
  for (Eigen::Index j = 0; j < size; ++j) unknowns.emplace_back(point[j], Point::Unit(size, j));
  const Vector<Dual> rows = weighted_rows(*this, unknowns, emphasis);
  work_left -= work_of_step(static_cast<double>(rows.size()), static_cast<double>(size));
  return to_residuals(rows, size);
}

std::optional<std::string> SearchProblem::broken_bound_at(const Point& point) const {
  Candidate<double> pair(goal, to_vector(point));
  return broken_bound(pair);
}

double SearchProblem::work_of_iteration() const {
  const std::size_t unknowns = count_unknowns(goal);
  const Vector<double> rows = weighted_rows(*this, Vector<double>(unknowns, 0.0), {1, 1, 0});
  return work_of_step(static_cast<double>(rows.size()), static_cast<double>(unknowns));
}

double SearchProblem::error_scale() const { return 1 / std::tgamma(goal.order + 2.0); }

}  // namespace arkpairs
