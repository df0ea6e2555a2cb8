#include <arkpairs/design.hpp>

#include <nlopt.h>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <cmath>
#include <memory>
#include <random>

#include "harness/families/rounding.hpp"
#include "harness/families/score.hpp"

namespace arkpairs {
namespace {

constexpr double kWorstMerit = 1e3;

/// Nelder-Mead with a penalty finds its way among the poles, but stalls in the narrow valleys where
/// the good pairs lie; SLSQP then follows those to the bounds. Both work on the logarithm of the
/// objective. The best point within the bounds that either has met is kept.
class Search {
 public:
  Search(const Family& family, const DesignGoal& goal)
      : family_(family),
        goal_(goal),
        simplex_(create(NLOPT_LN_NELDERMEAD, 600)),
        slsqp_(create(NLOPT_LD_SLSQP, 200)) {
    nlopt_set_min_objective(simplex_.get(), penalised_objective, this);
    nlopt_set_initial_step1(simplex_.get(), 0.03);
    nlopt_set_min_objective(slsqp_.get(), smooth_objective, this);
    nlopt_add_inequality_mconstraint(slsqp_.get(), kBoundCount, smooth_bounds, this, nullptr);
  }

  /// The best of a few random points. With `rising`, their nodes come in rising order, as they do
  /// in good pairs.
  Vector<double> draw_start(std::mt19937& random, bool rising) {
    // The standard distributions are avoided, because their values differ between libraries.
    const auto uniform = [&random] { return static_cast<double>(random()) / 4294967296.0; };
    const bool has_cp3 = family_.parameters.back() == "cp3";
    Vector<double> start;
    double least = kUnreached;
    for (int draw = 0; draw < 100; ++draw) {
      Vector<double> point(family_.parameters.size());
      for (double& entry : point) entry = uniform();
      if (rising) std::sort(point.begin(), point.end() - (has_cp3 ? 1 : 0));
      if (has_cp3 && rising) point.back() *= point[1] * point[1];
      if (has_cp3 && !rising) point.back() *= uniform() - 0.5;
      const double value = merit(point);
      if (value < least) {
        least = value;
        start = point;
      }
    }
    return start;
  }

  /// NLopt's status is ignored, since visit() keeps the best point however a run ends.
  void descend(Vector<double> point) {
    double value = 0;
    if (point.empty()) return;
    nlopt_optimize(simplex_.get(), point.data(), &value);
    nlopt_optimize(slsqp_.get(), point.data(), &value);
  }

  const Vector<double>& best_point() const { return best_point_; }
  double best() const { return best_; }

 private:
  using Optimizer = std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)>;

  Optimizer create(nlopt_algorithm algorithm, int most_evaluations) const {
    Optimizer optimizer(nlopt_create(algorithm, static_cast<unsigned>(family_.parameters.size())),
                        nlopt_destroy);
    if (!optimizer) throw std::bad_alloc();
    nlopt_set_xtol_abs1(optimizer.get(), 1e-9);
    nlopt_set_maxeval(optimizer.get(), most_evaluations);
    return optimizer;
  }

  /// Scores the point, and keeps it if it is the best so far.
  Score visit(const Vector<double>& point) {
    Score score = score_point(family_, goal_, point);
    if (score.feasible_objective() < best_) {
      best_ = score.objective;
      best_point_ = point;
    }
    return score;
  }

  double merit(const Vector<double>& point) {
    const Score score = visit(point);
    return std::min(std::log(score.objective) + 10 * std::log1p(score.violation()), kWorstMerit);
  }

  /// The values of `pick(score)` and, unless `gradient` is null, their central differences.
  template <class Pick>
  void differentiate(Vector<double> point, const Pick& pick, double* values, double* gradient) {
    constexpr double kStep = 1e-6;
    const Vector<double> here = pick(visit(point));
    std::copy(here.begin(), here.end(), values);
    for (std::size_t j = 0; gradient != nullptr && j < point.size(); ++j) {
      const double middle = point[j];
      point[j] = middle + kStep;
      const Vector<double> above = pick(visit(point));
      point[j] = middle - kStep;
      const Vector<double> below = pick(visit(point));
      point[j] = middle;
      for (std::size_t i = 0; i < here.size(); ++i)
        gradient[i * point.size() + j] = (above[i] - below[i]) / (2 * kStep);
    }
  }

  static double penalised_objective(unsigned size, const double* point, double* /*gradient*/,
                                    void* self) {
    return static_cast<Search*>(self)->merit({point, point + size});
  }

  static double smooth_objective(unsigned size, const double* point, double* gradient, void* self) {
    // The factor keeps SLSQP's first step, which is the gradient, inside the valley.
    const auto pick = [](const Score& score) {
      return Vector<double>{1e-4 * std::min(std::log(score.objective), kWorstMerit)};
    };
    double value = 0;
    static_cast<Search*>(self)->differentiate({point, point + size}, pick, &value, gradient);
    return value;
  }

  static void smooth_bounds(unsigned /*count*/, double* values, unsigned size, const double* point,
                            double* gradient, void* self) {
    const auto pick = [](Score score) {
      // The bounds are tightened a little, so that SLSQP ends inside the true ones.
      for (double& amount : score.excess) amount += 1e-8;
      return std::move(score.excess);
    };
    static_cast<Search*>(self)->differentiate({point, point + size}, pick, values, gradient);
  }

  const Family& family_;
  const DesignGoal& goal_;
  Optimizer simplex_;
  Optimizer slsqp_;
  Vector<double> best_point_;
  double best_ = kUnreached;
};

}  // namespace

Design design_pair(const Family& family, const DesignGoal& goal, const DesignProgress& progress) {
  const bool finite = std::isfinite(goal.t7_weight + goal.max_coefficient + goal.min_weight +
                                    goal.min_stability + goal.rounding_loss);
  if (!finite || goal.t7_weight < 0 || goal.rounding_loss < 0 || goal.min_stability < 0 ||
      goal.max_coefficient <= 0 || goal.starts < 1) {
    throw Error("the goal needs finite numbers, none but the least weight negative, and a start");
  }
  if (!goal.fixed.empty() && goal.fixed.rbegin()->first >= family.parameters.size()) {
    throw Error("type " + family.name + " has no parameter at a position that the goal fixes");
  }
  std::mt19937 random(goal.seed);
  Search search(family, goal);
  for (int start = 1; start <= goal.starts; ++start) {
    search.descend(search.draw_start(random, start % 2 == 1));
    if (start == goal.starts) search.descend(search.best_point());
    if (progress) progress(start, search.best());
  }
  std::optional<Design> design;
  if (search.best() < kUnreached) {
    design = round_to_fractions(family, goal, search.best_point(), search.best());
  }
  if (!design) {
    throw Error("no pair of type " + family.name + " was found within the bounds; relax them");
  }
  for (const auto& [position, value] : goal.fixed) design->parameters[position] = value;
  return *design;
}

}  // namespace arkpairs
