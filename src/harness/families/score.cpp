#include "harness/families/score.hpp"

#include <arkpairs/norms.hpp>
#include <arkpairs/stability.hpp>
#include <cmath>

namespace arkpairs {

double Score::violation() const {
  double sum = 0;
  for (const double amount : excess) sum += std::max(0.0, amount);
  return sum;
}

Score score_point(const Family& family, const DesignGoal& goal, Vector<double> point) {
  for (const auto& [position, value] : goal.fixed) point.at(position) = number_cast<double>(value);
  try {
    const Tableau<double> tableau = approximate_member(family, point);
    ElementaryWeights<double> phi(tableau.a);
    const double t7 = goal.t7_weight > 0 ? error_norm(phi, tableau.b, 7) : 0;
    Score score{std::hypot(error_norm(phi, tableau.b, 6), goal.t7_weight * t7), {}};
    if (!std::isfinite(score.objective)) return {};
    const auto require_at_most = [&score](double value, double bound) {
      score.excess.push_back((value - bound) / std::max(1.0, std::abs(bound)));
    };
    for (std::size_t i = 1; i < 7; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (const double sign : {-1, 1})
          require_at_most(sign * tableau.a[i][j], goal.max_coefficient);
      }
      const double weight = tableau.b[i - 1];
      // The bound is on the weights that are not zero, so a zero gets one that it always meets.
      require_at_most(std::abs(weight) < 1e-9 ? -1 : goal.min_weight, weight);
    }
    for (std::size_t i = 1; i < 6; ++i) {
      // A node that the family fixes at an end must not count as an active bound.
      const double node = tableau.c[i] == 0 || tableau.c[i] == 1 ? 0.5 : tableau.c[i];
      require_at_most(0, node);
      require_at_most(node, 1);
    }
    require_at_most(goal.min_stability,
                    goal.min_stability > 0
                        ? real_stability_interval(stability_polynomial(tableau.a, tableau.b))
                        : 1);
    return score;
  } catch (const std::exception&) {
    // The point is singular, or so near a singular one that its stability interval cannot be found.
    return {};
  }
}

}  // namespace arkpairs
