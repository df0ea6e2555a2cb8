// A point that meets the order conditions, and moves without leaving them.
#pragma once

#include <optional>

#include "tools/design/coordinates.hpp"

namespace arkpairs {

class SurfacePoint {
 public:
  /// `start` must nearly meet the conditions.
  SurfacePoint(SearchProblem& problem, Point start);

  /// Minimises the objective over the free unknowns, with this factor on the bounds' penalties.
  void descend(double bounds, double gain);

  /// Rounds the free unknowns one by one to the fewest decimals that cost next to nothing, once the
  /// others have adjusted. That removes all trace of the start and of round-off from the result.
  void round_free_unknowns();

  /// All unknowns to 70 digits or more; none if the conditions cannot be met so closely here.
  std::optional<Vector<Wide>> exact_unknowns() const;

  const Point& point() const { return point_; }
  /// The least objective that was found; it is infinite if no point met the conditions.
  double objective() const { return objective_; }

 private:
  struct Projection {
    Point point;
    Eigen::MatrixXd jacobian;  ///< The Jacobian of the conditions at the point.
  };

  /// Solves for the determined unknowns, if that can be done from this point.
  std::optional<Projection> project(Point point) const;
  void minimise(double gain);
  template <class Step>
  void repeat_while_it_gains(double gain, const Step& step);

  SearchProblem* problem_;
  Point point_;
  Coordinates coordinates_;
  double factor_on_bounds_ = 0;
  double objective_ = std::numeric_limits<double>::infinity();
};

}  // namespace arkpairs
