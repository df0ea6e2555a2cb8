#include "design/surface.hpp"

#include <algorithm>

#include "design/candidate.hpp"

namespace arkpairs {
namespace {

constexpr int kMostDecimals = 10;
constexpr double kFinestGain = 1e-12;

Eigen::MatrixXd columns_of(const Eigen::MatrixXd& matrix, const std::vector<Eigen::Index>& which) {
  Eigen::MatrixXd part(matrix.rows(), static_cast<Eigen::Index>(which.size()));
  Eigen::Index next = 0;
  for (const Eigen::Index column : which) part.col(next++) = matrix.col(column);
  return part;
}

}  // namespace

SurfacePoint::SurfacePoint(SearchProblem& problem, Point start)
    : problem_(&problem), point_(std::move(start)) {}

void SurfacePoint::choose_coordinates() {
  Eigen::MatrixXd jacobian = problem_->conditions(point_, true).jacobian;
  // Equal columns must not leave the choice to round-off.
  for (Eigen::Index j = 0; j < jacobian.cols(); ++j)
    jacobian.col(j) *= 1 + 1e-3 * static_cast<double>(j);
  determined_ = independent_columns(jacobian, 1e-10);
  free_.clear();
  for (Eigen::Index j = 0; j < jacobian.cols(); ++j) {
    if (!std::binary_search(determined_.begin(), determined_.end(), j)) free_.push_back(j);
  }
}

std::optional<Eigen::MatrixXd> SurfacePoint::project(Point& point) const {
  bool converged = false;
  for (int iteration = 0; iteration < 8; ++iteration) {
    Residuals conditions = problem_->conditions(point, true);
    if (converged && conditions.values.norm() < 1e-13) return std::move(conditions.jacobian);
    const Point step =
        solve_least_squares(columns_of(conditions.jacobian, determined_), conditions.values);
    if (converged || !(step.norm() < 1)) break;
    Eigen::Index next = 0;
    for (const Eigen::Index j : determined_) point[j] -= step[next++];
    converged = step.norm() < 1e-8;
  }
  return std::nullopt;
}

void SurfacePoint::minimise(double gain) {
  const Emphasis emphasis{0, 1, bounds_};
  const Eigen::Index rows = problem_->residuals(point_, emphasis, false).values.size();
  const auto coordinates_of = [this](const Point& point) -> Point {
    return columns_of(point.transpose(), free_).transpose();
  };
  // A point on the surface, and how all unknowns follow the free ones there.
  Point base = point_;
  Eigen::MatrixXd tangents = Eigen::MatrixXd::Zero(base.size(), coordinates_of(base).size());
  Eigen::Index column = 0;
  for (const Eigen::Index j : free_) tangents(j, column++) = 1;
  objective_ = std::numeric_limits<double>::infinity();
  // It keeps the best point that a solver visits.
  const auto reduced = [&](const Point& at, bool with_jacobian) -> Residuals {
    Point point = base + tangents * (at - coordinates_of(base));
    const std::optional<Eigen::MatrixXd> slopes = project(point);
    if (!slopes)
      return {Point::Constant(rows, NAN), Eigen::MatrixXd::Constant(rows, at.size(), NAN)};
    Residuals full = problem_->residuals(point, emphasis, with_jacobian);
    if (const double norm = full.values.norm(); norm < objective_)
      std::tie(objective_, point_) = std::tie(norm, point);
    if (!with_jacobian) return full;
    const Eigen::MatrixXd follow =
        solve_least_squares(columns_of(*slopes, determined_), columns_of(*slopes, free_));
    Eigen::MatrixXd here = tangents;
    Eigen::Index next = 0;
    for (const Eigen::Index j : determined_) here.row(j) = -follow.row(next++);
    if (point == point_) std::tie(base, tangents) = std::tie(point, here);
    return {full.values, full.jacobian * here};
  };
  reduced(coordinates_of(point_), true);
  if (free_.empty() || std::isinf(objective_)) return;
  Point coordinates = coordinates_of(point_);
  minimise_squares(reduced, coordinates, gain, 20);
  refine_squares(reduced, coordinates, gain, 300);
}

template <class Step>
void SurfacePoint::repeat_while_it_gains(double gain, const Step& step) {
  double before = std::numeric_limits<double>::infinity();
  for (int round = 0; round < 12; ++round, before = objective_) {
    step();
    if (!(objective_ < before * (1 - 10 * gain))) return;
  }
}

void SurfacePoint::descend(double bounds, double gain) {
  bounds_ = bounds;
  repeat_while_it_gains(gain, [&] {
    choose_coordinates();  // They serve only near the point where they were chosen.
    minimise(gain);
  });
}

void SurfacePoint::round_free_unknowns() {
  constexpr double kLossForEach = 2e-5;
  descend(bounds_, kFinestGain);
  while (!free_.empty()) {
    const Eigen::Index unknown = free_.back();
    free_.pop_back();
    for (int decimals = 3; decimals <= kMostDecimals; ++decimals) {
      SurfacePoint rounded = *this;
      const double grain = std::pow(10.0, decimals);
      rounded.point_[unknown] = std::round(point_[unknown] * grain) / grain;
      rounded.repeat_while_it_gains(kFinestGain, [&] { rounded.minimise(kFinestGain); });
      if (decimals < kMostDecimals && !(rounded.objective_ <= objective_ * (1 + kLossForEach)))
        continue;
      *this = rounded;
      break;
    }
  }
}

// Newton's method with the Jacobian in double precision gains about ten digits a step.
std::optional<Vector<Wide>> SurfacePoint::exact_unknowns() const {
  const double grain = std::pow(10.0, kMostDecimals);
  Vector<Wide> unknowns;
  for (const double entry : to_vector(point_))
    unknowns.push_back(Wide(std::round(entry * grain)) / Wide(grain));
  const Eigen::MatrixXd jacobian =
      columns_of(problem_->conditions(point_, true).jacobian, determined_);
  for (int iteration = 0; iteration < 30; ++iteration) {
    const Vector<double> rows = vector_cast<double>(
        Candidate<Wide>(problem_->goal, unknowns).conditions(problem_->stages_at_end));
    const Point values = Point::Map(rows.data(), jacobian.rows());
    if (!(values.norm() < 1e-6)) break;
    if (values.norm() < 1e-90) return unknowns;
    const Point step = solve_least_squares(jacobian, values);
    Eigen::Index next = 0;
    for (const Eigen::Index j : determined_) unknowns[static_cast<std::size_t>(j)] -= step[next++];
  }
  return std::nullopt;
}

}  // namespace arkpairs
