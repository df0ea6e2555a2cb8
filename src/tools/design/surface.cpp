#include "tools/design/surface.hpp"

#include <cmath>

namespace arkpairs {
namespace {

constexpr double kFinestGain = 1e-12;

}  // namespace

SurfacePoint::SurfacePoint(SearchProblem& problem, Point start)
    : problem_(&problem), point_(std::move(start)) {}

std::optional<SurfacePoint::Projection> SurfacePoint::project(Point point) const {
  bool converged = false;
  for (int iteration = 0; iteration < 8; ++iteration) {
    Residuals conditions = problem_->conditions(point, true);
    if (converged && conditions.values.norm() < 1e-13) {
      return Projection{std::move(point), std::move(conditions.jacobian)};
    }
    const Point step = solve_least_squares(columns_of(conditions.jacobian, coordinates_.determined),
                                           conditions.values);
    if (converged || !(step.norm() < 1)) break;
    for (Eigen::Index k = 0; k < step.size(); ++k) point[coordinates_.determined[k]] -= step[k];
    converged = step.norm() < 1e-8;
  }
  return std::nullopt;
}

void SurfacePoint::minimise(double gain) {
  const Emphasis emphasis{0, 1, factor_on_bounds_};
  const Eigen::Index rows = problem_->residuals(point_, emphasis, false).values.size();
  const auto coordinates_of = [this](const Point& point) -> Point {
    return columns_of(point.transpose(), coordinates_.free).transpose();
  };
  // A point on the surface, and how all unknowns follow the free ones there.
  Point base = point_;
  Eigen::MatrixXd tangents = free_directions(base.size(), coordinates_.free);
  objective_ = std::numeric_limits<double>::infinity();
  // The residuals as a function of the free unknowns. It keeps the best point that a solver visits.
  const auto reduced = [&](const Point& at, bool with_jacobian) -> Residuals {
    const std::optional<Projection> projected =
        project(base + tangents * (at - coordinates_of(base)));
    if (!projected) {
      // The solvers step back from a point whose residuals are not finite.
      constexpr double kInfinity = std::numeric_limits<double>::infinity();
      return {Point::Constant(rows, kInfinity),
              Eigen::MatrixXd::Constant(rows, at.size(), kInfinity)};
    }
    const Point& point = projected->point;
    Residuals full = problem_->residuals(point, emphasis, with_jacobian);
    const double norm = full.values.norm();
    if (norm < objective_) {
      objective_ = norm;
      point_ = point;
    }
    if (!with_jacobian) return full;
    const Eigen::MatrixXd here = tangents_of(projected->jacobian, coordinates_);
    if (point == point_) {
      base = point;
      tangents = here;
    }
    return {full.values, full.jacobian * here};
  };
  reduced(coordinates_of(point_), true);
  if (coordinates_.free.empty() || std::isinf(objective_)) return;
  Point coordinates = coordinates_of(point_);
  minimise_squares(reduced, coordinates, gain, 20);
  refine_squares(reduced, coordinates, gain, 300);
}

template <class Step>
void SurfacePoint::repeat_while_it_gains(double gain, const Step& step) {
  double before = std::numeric_limits<double>::infinity();
  for (int round = 0; round < 12; ++round) {
    step();
    if (!(objective_ < before * (1 - 10 * gain))) return;
    before = objective_;
  }
}

void SurfacePoint::descend(double bounds, double gain) {
  factor_on_bounds_ = bounds;
  repeat_while_it_gains(gain, [&] {
    // Coordinates serve only near the point where they were chosen.
    coordinates_ =
        choose_coordinates(problem_->conditions(point_, true).jacobian, 0, point_.size());
    minimise(gain);
  });
}

void SurfacePoint::round_free_unknowns() {
  constexpr double kLossForEach = 2e-5;
  descend(factor_on_bounds_, kFinestGain);
  while (!coordinates_.free.empty()) {
    const Eigen::Index unknown = coordinates_.free.back();
    coordinates_.free.pop_back();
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

std::optional<Vector<Wide>> SurfacePoint::exact_unknowns() const {
  Vector<Wide> unknowns;
  for (const double entry : to_vector(point_)) unknowns.push_back(to_decimal(entry));
  return solve_exactly(*problem_, unknowns, problem_->conditions(point_, true).jacobian,
                       coordinates_.determined);
}

}  // namespace arkpairs
