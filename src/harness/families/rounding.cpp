#include "harness/families/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/families/score.hpp"

namespace arkpairs {
namespace {

struct ShortFraction {
  long top;
  long bottom;
  double value() const { return static_cast<double>(top) / static_cast<double>(bottom); }
};

constexpr std::size_t kNeighbours = 8;

std::vector<ShortFraction> nearest_fractions(double x, long largest_denominator) {
  std::vector<ShortFraction> fractions;
  for (long bottom = 1; bottom <= largest_denominator; ++bottom) {
    const long below = std::lround(std::floor(x * static_cast<double>(bottom)));
    for (const long top : {below, below + 1}) {
      if (std::gcd(top, bottom) == 1) fractions.push_back({top, bottom});
    }
  }
  std::stable_sort(fractions.begin(), fractions.end(), [x](ShortFraction one, ShortFraction other) {
    return std::abs(one.value() - x) < std::abs(other.value() - x);
  });
  fractions.resize(kNeighbours, fractions.front());
  return fractions;
}

/// The best point within the bounds among those whose entries are near fractions.
std::optional<Design> round_point(const Family& family, const DesignGoal& goal,
                                  const Vector<double>& optimum, double unrounded_objective,
                                  long largest_denominator) {
  std::vector<std::vector<ShortFraction>> choices;
  std::size_t combinations = 1;
  for (const double entry : optimum) {
    choices.push_back(nearest_fractions(entry, largest_denominator));
    combinations *= kNeighbours;
  }
  std::optional<Design> best;
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    std::vector<ShortFraction> picked;
    Vector<double> point;
    // Each digit of the combination, in base kNeighbours, picks the fraction of one parameter.
    std::size_t digits = combination;
    for (const std::vector<ShortFraction>& neighbours : choices) {
      picked.push_back(neighbours[digits % kNeighbours]);
      point.push_back(picked.back().value());
      digits /= kNeighbours;
    }
    const double objective = score_point(family, goal, point).feasible_objective();
    if (objective >= (best ? best->objective : kUnreached)) continue;
    best = Design{{}, objective, unrounded_objective};
    for (const ShortFraction entry : picked) {
      best->parameters.push_back(fraction<Rational>(entry.top, entry.bottom));
    }
  }
  return best;
}

}  // namespace

std::optional<Design> round_to_fractions(const Family& family, const DesignGoal& goal,
                                         const Vector<double>& optimum, double objective) {
  std::optional<Design> best;
  for (long largest_denominator = 10; largest_denominator < 100000;
       largest_denominator += largest_denominator / 3) {
    const std::optional<Design> rounded =
        round_point(family, goal, optimum, objective, largest_denominator);
    if (rounded && (!best || rounded->objective < best->objective)) best = rounded;
    if (best && best->objective <= (1 + goal.rounding_loss) * objective) break;
  }
  return best;
}

}  // namespace arkpairs
