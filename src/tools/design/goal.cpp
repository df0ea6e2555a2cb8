#include <arkpairs/error.hpp>
#include <arkpairs/norms.hpp>
#include <array>
#include <cmath>

#include "tools/design/search.hpp"

namespace arkpairs {
namespace {

void require(bool holds, const std::string& message) {
  if (!holds) throw Error(message);
}

void require_possible_orders(const SearchGoal& goal) {
  // For each order, these are the stages that Butcher's barriers require, plus the FSAL stage.
  constexpr std::array kFewestStages{0, 2, 3, 4, 5, 7, 8, 10, 12};
  require(goal.order >= 2 && goal.order <= 8, "the order must be from 2 to 8");
  const int fewest = kFewestStages[static_cast<std::size_t>(goal.order)];
  require(goal.stages >= fewest, "a method of order " + std::to_string(goal.order) + " needs " +
                                     std::to_string(fewest) +
                                     " stages or more, with its FSAL stage");
  require(goal.stages <= static_cast<int>(kMaxStages),
          "a table has at most " + std::to_string(kMaxStages) + " stages");
  require(goal.embedded_order >= 1 && goal.embedded_order < goal.order,
          "the embedded order must be at least 1, and below the method's");
  require(goal.interpolant_order >= 0 && goal.interpolant_order <= goal.order,
          "the interpolant's order must be from 0, for none, to the method's");
}

void require_possible_bounds(const SearchGoal& goal) {
  const int calls = goal.stages - 1;
  require(goal.min_node < 1, "the least node must be below 1");
  require(goal.max_gap * calls > 1, "with " + std::to_string(goal.stages) +
                                        " stages the largest gap between nodes must be above 1/" +
                                        std::to_string(calls));
  require(goal.max_gap > goal.min_node, "the largest gap must be above the least node");
  require(goal.min_stability < calls * calls,
          "no method of order 2 or more with " + std::to_string(goal.stages) +
              " stages has a real stability interval of " + std::to_string(calls * calls));
  require(goal.min_nonnegative == 0 || goal.interpolant_order > 0,
          "a bound on the interpolant needs an interpolant");
  require(goal.min_nonnegative <= 1000, "the interpolant can be bounded up to a step of 1000");
}

}  // namespace

double default_estimator_norm(int embedded_order) {
  return dormand_prince_estimator_norm() * std::tgamma(6.0) / std::tgamma(embedded_order + 2.0);
}

void require_reachable(const SearchGoal& goal) {
  require_possible_orders(goal);
  using Named = std::pair<std::string, double>;
  for (const auto& [name, value] :
       {Named{"next order's weight", goal.next_order_weight},
        Named{"interpolant's weight", goal.interpolant_weight}, Named{"least node", goal.min_node},
        Named{"stability interval", goal.min_stability},
        Named{"bound on the interpolant", goal.min_nonnegative}}) {
    require(std::isfinite(value) && value >= 0, "the " + name + " must be finite, and 0 or more");
  }
  for (const auto& [name, value] :
       {Named{"size weight", goal.size_weight}, Named{"largest gap", goal.max_gap},
        Named{"estimator's norm", goal.estimator_norm},
        Named{"jump ratio", goal.max_jump_ratio.value_or(1)},
        Named{"decay ratio", goal.max_decay_ratio.value_or(1)},
        Named{"number of starts", goal.starts}, Named{"effort", goal.effort}}) {
    require(std::isfinite(value) && value > 0, "the " + name + " must be finite and above 0");
  }
  require_possible_bounds(goal);
}

}  // namespace arkpairs
