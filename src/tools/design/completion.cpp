#include "tools/design/completion.hpp"

#include <arkpairs/error.hpp>
#include <random>

#include "tools/design/bounds.hpp"
#include "tools/design/coordinates.hpp"
#include "tools/design/dual.hpp"

namespace arkpairs {
namespace {

struct PartRows {
  Vector<Dual> objective;
  Vector<Dual> penalties;
};

/// The unknowns of the estimate, or those of the interpolant. With A fixed, their conditions are
/// linear, so the free ones can take any values.
class LinearPart {
 public:
  using Rows = PartRows (*)(Candidate<Dual>& pair, const Vector<Dual>& unknowns);

  LinearPart(const SearchGoal& goal, Vector<Wide> unknowns, std::size_t first, std::size_t count,
             Rows rows)
      : problem_(goal), exact_(std::move(unknowns)), rows_(rows) {
    problem_.work_left = std::numeric_limits<double>::infinity();
    const Vector<double> plain = vector_cast<double>(exact_);
    origin_ = Point::Map(plain.data(), static_cast<Eigen::Index>(plain.size()));
    jacobian_ = problem_.conditions(origin_, true).jacobian;
    if (count > 0) {
      coordinates_ = choose_coordinates(jacobian_, static_cast<Eigen::Index>(first),
                                        static_cast<Eigen::Index>(count));
    }
    tangents_ = tangents_of(jacobian_, coordinates_);
    start_ = columns_of(origin_.transpose(), coordinates_.free).transpose();
    scale_ = 1 / objective(start_);
  }

  /// The free unknowns as they were given.
  const Point& start() const { return start_; }

  /// Stiffens the penalties until the bounds hold, and keeps the result if it is the best so far.
  void descend_from(Point at) {
    for (int stiffness = 0; stiffness <= 12; ++stiffness) {
      const double weight = std::pow(3.0, stiffness);
      const auto weighted = [&](const Point& here, bool with_jacobian) {
        return residuals(here, weight, with_jacobian);
      };
      if (at.size() > 0) {
        const double reached = minimise_squares(weighted, at, 1e-12, 200);
        if (!(reached < scale_ * least_objective_)) return;
      }
      const std::optional<std::string> broken = broken_bound_at(at);
      if (!broken) {
        keep_if_best(at);
        return;
      }
      last_broken_bound_ = *broken;
    }
  }

  /// All unknowns, of which the best free ones are rounded as far as the bounds allow.
  Vector<Wide> finish() const {
    constexpr double kRoundingLoss = 1e-3;
    for (int decimals = 3; best_ && decimals <= kMostDecimals; ++decimals) {
      const double grain = std::pow(10.0, decimals);
      const Point rounded = (*best_ * grain).array().round() / grain;
      if (objective(rounded) > least_objective_ * (1 + kRoundingLoss) || broken_bound_at(rounded))
        continue;
      if (const auto unknowns = exact_unknowns(rounded)) return *unknowns;
    }
    throw Error("the method that was found could not be completed" +
                (best_ ? " to 50 digits" : " without breaking " + last_broken_bound_) +
                ". Relax the bounds, add a stage, or leave out --method-first");
  }

 private:
  void keep_if_best(const Point& at) {
    if (!(objective(at) < least_objective_ * (1 - kSameOptimum))) return;
    best_ = at;
    least_objective_ = objective(at);
  }

  Point point_at(const Point& at) const { return origin_ + tangents_ * (at - start_); }

  PartRows rows_at(const Point& at, bool with_jacobian) const {
    const Point point = point_at(at);
    Vector<Dual> unknowns(point.begin(), point.end());
    for (Eigen::Index j = 0; j < point.size() && with_jacobian; ++j) {
      if (!tangents_.row(j).isZero(0))
        unknowns[static_cast<std::size_t>(j)].gradient = tangents_.row(j);
    }
    Candidate<Dual> pair(problem_.goal, unknowns);
    return rows_(pair, unknowns);
  }

  Residuals residuals(const Point& at, double weight, bool with_jacobian) const {
    auto [rows, penalties] = rows_at(at, with_jacobian);
    for (Dual& row : rows) row *= scale_;
    for (const Dual& penalty : penalties) rows.push_back(penalty * weight);
    return to_residuals(rows, with_jacobian ? at.size() : 0);
  }

  double objective(const Point& at) const {
    return to_residuals(rows_at(at, false).objective, 0).values.norm();
  }

  std::optional<std::string> broken_bound_at(const Point& at) const {
    return problem_.broken_bound_at(point_at(at));
  }

  std::optional<Vector<Wide>> exact_unknowns(const Point& at) const {
    const Point point = point_at(at);
    Vector<Wide> unknowns = exact_;
    for (const Indices& moved : {coordinates_.free, coordinates_.determined}) {
      for (const Eigen::Index j : moved)
        unknowns[static_cast<std::size_t>(j)] = to_decimal(point[j]);
    }
    return solve_exactly(problem_, unknowns, jacobian_, coordinates_.determined);
  }

  SearchProblem problem_;
  Vector<Wide> exact_;
  Rows rows_;
  Point origin_;
  Eigen::MatrixXd jacobian_;
  Coordinates coordinates_;
  Eigen::MatrixXd tangents_;
  Point start_;
  double scale_;  ///< Makes the objective 1 at the start, so that a penalty's weight has a meaning.
  std::optional<Point> best_;
  double least_objective_ = std::numeric_limits<double>::infinity();
  std::string last_broken_bound_;
};

/// The estimate's weights as they will be scaled. The shortest amplify noise least.
PartRows estimate_rows(Candidate<Dual>& pair, const Vector<Dual>& /*unknowns*/) {
  const Dual scale = reciprocal(pair.estimator_norm()) * pair.goal.estimator_norm;
  PartRows rows{pair.d, bound_penalties(pair)};
  for (Dual& weight : rows.objective) weight *= scale;
  for (Dual& penalty : rows.penalties) penalty *= scale * (1 / kLastDifference);
  return rows;
}

PartRows interpolant_rows(Candidate<Dual>& pair, const Vector<Dual>& unknowns) {
  PartRows rows{pair.errors(), bound_penalties(pair)};
  for (const Dual& unknown : unknowns) rows.objective.push_back(unknown * pair.goal.size_weight);
  return rows;
}

/// A bound on an absolute value splits the estimates into many regions, so this takes many starts.
Vector<Wide> choose_estimate(SearchGoal goal, Vector<Wide> unknowns) {
  constexpr int kStarts = 200;
  goal.min_nonnegative = 0;
  const auto stages = static_cast<std::size_t>(goal.stages);
  LinearPart estimate(goal, std::move(unknowns), count_entries_of_a(goal), stages - 1,
                      estimate_rows);
  std::mt19937 random(goal.seed);
  Point at = estimate.start();
  for (int start = 0; start < kStarts; ++start) {
    estimate.descend_from(at);
    // The next start is a random d, scaled so that its last entry is kLastDifference.
    const double last = draw_uniform(random);
    for (double& entry : at) entry = kLastDifference * (2 * draw_uniform(random) - 1) / last;
  }
  return estimate.finish();
}

/// The objective and the bound are convex, so one start is enough.
Vector<Wide> choose_interpolant(SearchGoal goal, Vector<Wide> unknowns) {
  goal.max_jump_ratio.reset();
  goal.max_decay_ratio.reset();
  const std::size_t first = count_entries_of_a(goal) + static_cast<std::size_t>(goal.stages) - 1;
  LinearPart interpolant(goal, std::move(unknowns), first, count_unknowns(goal) - first,
                         interpolant_rows);
  interpolant.descend_from(interpolant.start());
  return interpolant.finish();
}

}  // namespace

SearchGoal goal_of_method(SearchGoal goal) {
  goal.max_jump_ratio.reset();
  goal.max_decay_ratio.reset();
  goal.min_nonnegative = 0;
  return goal;
}

Vector<Wide> complete_method(const SearchGoal& goal, Vector<Wide> unknowns) {
  // The method meets the bounds on gaps and stability already, but their penalties have a margin
  // and need not be 0.
  SearchGoal rest = goal;
  rest.max_gap = 1;
  rest.min_stability = 0;
  return choose_interpolant(rest, choose_estimate(rest, std::move(unknowns)));
}

}  // namespace arkpairs
