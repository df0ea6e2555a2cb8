#include "tools/design/search.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <array>
#include <random>

#include "tools/design/candidate.hpp"
#include "tools/design/completion.hpp"
#include "tools/design/surface.hpp"

namespace arkpairs {
namespace {

constexpr int kPrintedDigits = 50;
constexpr double kWorkForStarts = 32e9;
constexpr double kWorkForRounding = 22e9;

/// A start with random rising nodes, each of which is split at random among the entries of its row.
Point draw_point(const SearchGoal& goal, std::mt19937& random) {
  const auto uniform = [&random] { return draw_uniform(random); };
  Vector<double> nodes(static_cast<std::size_t>(goal.stages) - 2);
  std::generate(nodes.begin(), nodes.end(), uniform);
  std::sort(nodes.begin(), nodes.end());
  nodes.push_back(1);
  Point point = Point::Zero(static_cast<Eigen::Index>(count_unknowns(goal)));
  Eigen::Index first = 0;
  Eigen::Index length = 1;
  for (const double node : nodes) {
    for (Eigen::Index j = 0; j < length; ++j) point[first + j] = uniform();
    point.segment(first, length) *= node / point.segment(first, length).sum();
    first += length;
    ++length;
  }
  return point;
}

Pair to_printed_pair(const SearchGoal& goal, const Vector<Wide>& unknowns) {
  Candidate<Wide> found(goal, unknowns);
  const auto to_row = [](const Vector<Wide>& row) {
    Vector<Rational> entries;
    for (const Wide& entry : row)
      entries.push_back(magnitude(entry) < 1e-65 ? Rational(0) : static_cast<Rational>(entry));
    return entries;
  };
  // Rounding gives back the decimal that the user wrote, which its double only approximates.
  const Rational norm = round_to_digits(Rational(goal.estimator_norm), 12);
  const Wide scale = number_cast<Wide>(norm) / found.estimator_norm();
  Pair pair;
  pair.claimed_order = goal.order;
  pair.claimed_embedded_order = goal.embedded_order;
  Tableau<Rational>& tableau = pair.tableau;
  tableau.c = to_row(found.c());
  for (const Vector<Wide>& row : found.a) tableau.a.push_back(to_row(row));
  tableau.b = tableau.a.back();
  const Vector<Wide> d = add_multiple(Vector<Wide>(found.stages), scale, found.d);
  tableau.bhat = add_multiple(tableau.b, Rational(1), to_row(d));
  for (const Vector<Wide>& row : found.theta()) tableau.theta.push_back(to_row(row));
  return round_pair(std::move(pair), kPrintedDigits);
}

struct Solution {
  Vector<Wide> unknowns;
  bool rounded;
};

class MultiStart {
 public:
  explicit MultiStart(const SearchGoal& goal) : goal_(goal), problem_(goal) {
    problem_.work_left = kWorkForStarts * goal.effort;
    constexpr double kFewestIterations = 300;
    const double needed = kFewestIterations * problem_.work_of_iteration() / kWorkForStarts;
    if (needed > goal.effort) {
      throw Error(
          "a search of this size is beyond the limit on the work; to allow it, give "
          "--effort " +
          std::to_string(std::lround(std::ceil(10 * needed))) + " or more");
    }
  }

  void try_start(Point point) {
    try {
      problem_.stages_at_end.clear();
      const std::optional<Point> near = approach(std::move(point));
      if (near) settle(*near);
      ++status_.starts_done;
    } catch (const OutOfWork&) {
      status_.out_of_work = true;
    }
  }

  const SearchStatus& status() const { return status_; }

  Solution finish() {
    if (!best_) throw Error(explain_failure());
    problem_.work_left = kWorkForRounding * goal_.effort;
    problem_.stages_at_end = best_->stages_at_end;
    SurfacePoint rounded = best_->surface;
    try {
      rounded.round_free_unknowns();
      const auto unknowns = rounded.exact_unknowns();
      if (unknowns && !problem_.broken_bound_at(rounded.point())) return {*unknowns, true};
    } catch (const OutOfWork&) {
      // The pair is as good without the rounding.
    }
    return {best_->unknowns, false};
  }

 private:
  struct Found {
    SurfacePoint surface;
    std::vector<std::size_t> stages_at_end;
    Vector<Wide> unknowns;
  };

  double first_factor_on_bounds() const { return 3 * problem_.error_scale(); }

  double minimise(Point& point, Emphasis emphasis, double gain, int most_evaluations) {
    return minimise_squares(
        [&](const Point& at, bool jacobian) { return problem_.residuals(at, emphasis, jacobian); },
        point, gain, most_evaluations);
  }

  /// Raises the weight of the conditions by steps: while it is low, the point moves freely between
  /// the branches of their solutions. The bounds come in late, so as not to trap it on a poor one.
  /// Gives nothing once the point cannot beat the best.
  std::optional<Point> approach(Point point) {
    // From a low weight nearly all starts take one path, which is usually the best but may be a
    // dead end. A higher one keeps more of a start's randomness.
    constexpr std::array kFirstSteps{0, 4, 2, 6};
    const int first =
        kFirstSteps[static_cast<std::size_t>(status_.starts_done) % kFirstSteps.size()];
    for (int step = first; step <= 10; ++step) {
      const double weight = 5 * std::pow(10.0, step / 2.0);
      const double bounds =
          std::min(std::pow(weight / 1000, 2) * problem_.error_scale(), first_factor_on_bounds());
      const double value =
          minimise(point, {weight * problem_.error_scale(), 1, bounds}, 1e-4, step < 8 ? 200 : 50);
      if (!(value < (step < 6 ? 1.2 : 3) * status_.best)) return std::nullopt;
    }
    return point;
  }

  /// The nearest point that meets the conditions, if one is found.
  std::optional<Point> meet_conditions(Point point) {
    const Point start = point;
    const Eigen::Index size = point.size();
    for (const double pull : {1e-5, 1e-7, 1e-9, 1e-11}) {
      const auto anchored = [&](const Point& at, bool with_jacobian) {
        const Residuals conditions = problem_.conditions(at, with_jacobian);
        const Eigen::Index count = conditions.values.size();
        Residuals all{Point(count + size), Eigen::MatrixXd(count + size, with_jacobian ? size : 0)};
        all.values << conditions.values, pull * (at - start);
        if (with_jacobian)
          all.jacobian << conditions.jacobian, pull * Eigen::MatrixXd::Identity(size, size);
        return all;
      };
      minimise_squares(anchored, point, 1e-4, 150);
    }
    const double miss = problem_.conditions(point, false).values.norm();
    if (miss < 1e-14) return point;
    return std::nullopt;
  }

  /// A node that presses against 1 is held there, since a penalty would leave it just beyond.
  /// Returns whether any further node is now held.
  bool hold_nodes_at_end(const Point& point) {
    Candidate<double> pair(goal_, to_vector(point));
    std::vector<std::size_t>& held = problem_.stages_at_end;
    const std::size_t before = held.size();
    for (std::size_t i = 1; i + 1 < pair.stages; ++i) {
      if (pair.c()[i] > 1 - 1e-9 && std::count(held.begin(), held.end(), i) == 0) held.push_back(i);
    }
    return held.size() > before;
  }

  /// Descends among the exact solutions. The penalties are no stiffer than the bounds need, since
  /// stiff ones keep the solver from converging.
  void settle(Point point) {
    double bounds = first_factor_on_bounds();
    hold_nodes_at_end(point);
    for (int attempt = 0; attempt < 10; ++attempt) {
      const std::optional<Point> on_surface = meet_conditions(point);
      if (!on_surface) return;
      SurfacePoint surface(problem_, *on_surface);
      surface.descend(bounds, 1e-7);
      if (!(surface.objective() < 1.01 * status_.best)) return;
      if (!problem_.broken_bound_at(surface.point())) surface.descend(bounds, 1e-10);
      point = surface.point();
      const bool holds_more_nodes = hold_nodes_at_end(point);
      if (holds_more_nodes) continue;
      if (const std::optional<std::string> broken = problem_.broken_bound_at(point)) {
        last_broken_bound_ = broken;
        bounds *= 3;
        continue;
      }
      const std::optional<Vector<Wide>> unknowns = surface.exact_unknowns();
      if (unknowns) keep({surface, problem_.stages_at_end, *unknowns});
      return;
    }
  }

  void keep(Found found) {
    const double objective = found.surface.objective();
    if (objective < status_.best * (1 - kSameOptimum)) {
      status_.best = objective;
      status_.starts_at_best = 0;
      best_ = std::move(found);
    }
    if (objective < status_.best * (1 + kSameOptimum)) ++status_.starts_at_best;
  }

  std::string explain_failure() const {
    const std::string starts = std::to_string(status_.starts_done) + " starts";
    const std::string more = status_.out_of_work ? "--effort" : "--starts";
    if (last_broken_bound_) {
      return "no pair within the bounds was found in " + starts + "; the last one broke " +
             *last_broken_bound_ + ". Relax the bounds, or raise " + more;
    }
    return "no pair of these orders was found in " + starts +
           ", and there may be none. Add a stage, lower an order, relax any bounds, or raise " +
           more;
  }

  const SearchGoal& goal_;
  SearchProblem problem_;
  SearchStatus status_;
  std::optional<Found> best_;
  std::optional<std::string> last_broken_bound_;
};

}  // namespace

SearchResult search_pair(const SearchGoal& goal,
                         const std::function<void(const SearchStatus&)>& progress) {
  require_reachable(goal);
  std::mt19937 random(goal.seed);
  const SearchGoal first_goal = goal.method_first ? goal_of_method(goal) : goal;
  MultiStart search(first_goal);
  while (search.status().starts_done < goal.starts && !search.status().out_of_work) {
    search.try_start(draw_point(goal, random));
    if (progress) progress(search.status());
  }
  auto [unknowns, rounded] = search.finish();
  if (goal.method_first) unknowns = complete_method(goal, std::move(unknowns));
  return {to_printed_pair(goal, unknowns), rounded};
}

}  // namespace arkpairs
