#include "design/surface.hpp"

#include <cmath>
#include <tuple>

namespace arkpairs {
namespace {

constexpr double kFinestGain = 1e-12;

}  // namespace

SurfacePoint::SurfacePoint(SearchProblem& problem, Point start)
    : problem_(&problem), point_(std::move(start)) {}

std::optional<Eigen::MatrixXd> SurfacePoint::project(Point& point) const {
  bool converged = false;
  for (int iteration = 0; iteration < 8; ++iteration) {
    Residuals conditions = problem_->conditions(point, true);
    if (converged && conditions.values.norm() < 1e-13) return std::move(conditions.jacobian);
    const Point step = solve_least_squares(columns_of(conditions.jacobian, coordinates_.determined),
                                           conditions.values);
    if (converged || !(step.norm() < 1)) break;
    Eigen::Index next = 0;
    for (const Eigen::Index j : coordinates_.determined) point[j] -= step[next++];
    converged = step.norm() < 1e-8;
  }
  return std::nullopt;
}

void SurfacePoint::minimise(double gain) {
  const Emphasis emphasis{0, 1, bounds_};
  const Eigen::Index rows = problem_->residuals(point_, emphasis, false).values.size();
  const auto coordinates_of = [this](const Point& point) -> Point {
    return columns_of(point.transpose(), coordinates_.free).transpose();
  };
  // A point on the surface, and how all unknowns follow the free ones there.
  Point base = point_;
  Eigen::MatrixXd tangents = Eigen::MatrixXd::Zero(base.size(), coordinates_of(base).size());
  Eigen::Index column = 0;
  for (const Eigen::Index j : coordinates_.free) tangents(j, column++) = 1;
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
    const Eigen::MatrixXd here = tangents_of(*slopes, coordinates_);
    if (point == point_) std::tie(base, tangents) = std::tie(point, here);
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
  for (int round = 0; round < 12; ++round, before = objective_) {
    step();
    if (!(objective_ < before * (1 - 10 * gain))) return;
  }
}

void SurfacePoint::descend(double bounds, double gain) {
  bounds_ = bounds;
  repeat_while_it_gains(gain, [&] {
    // They serve only near the point where they were chosen.
    coordinates_ =
        choose_coordinates(problem_->conditions(point_, true).jacobian, 0, point_.size());
    minimise(gain);
  });
}

void SurfacePoint::round_free_unknowns() {
  constexpr double kLossForEach = 2e-5;
  descend(bounds_, kFinestGain);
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
