#include "families/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "families/score.hpp"

namespace arkpairs {
namespace {

struct ShortFraction {
  long top;
  long bottom;
  double value() const { return static_cast<double>(top) / static_cast<double>(bottom); }
};

constexpr std::size_t kNeighbours = 8;

std::vector<ShortFraction> nearest_fractions(double x, long most_bottom) {
  std::vector<ShortFraction> fractions;
  for (long bottom = 1; bottom <= most_bottom; ++bottom) {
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
Design round_point(const Family& family, const DesignGoal& goal, const Vector<double>& optimum,
                   long most_bottom) {
  std::vector<std::vector<ShortFraction>> choices;
  std::size_t combinations = 1;
  for (const double entry : optimum) {
    choices.push_back(nearest_fractions(entry, most_bottom));
    combinations *= kNeighbours;
  }
  Design best{{}, kUnreached, kUnreached};
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    std::vector<ShortFraction> picked;
    Vector<double> point;
    for (std::size_t i = 0, rest = combination; i < choices.size(); ++i, rest /= kNeighbours) {
      point.push_back(picked.emplace_back(choices[i][rest % kNeighbours]).value());
    }
    const double objective = score_point(family, goal, point).feasible_objective();
    if (!(objective < best.objective)) continue;
    best = {{}, objective, kUnreached};
    for (const ShortFraction entry : picked) {
      best.parameters.push_back(fraction<Rational>(entry.top, entry.bottom));
    }
  }
  return best;
}

}  // namespace

Design round_to_fractions(const Family& family, const DesignGoal& goal,
                          const Vector<double>& optimum, double objective) {
  Design design{{}, kUnreached, objective};
  for (long most_bottom = 10;
       most_bottom < 100000 && design.objective > (1 + goal.rounding_loss) * objective;
       most_bottom += most_bottom / 3) {
    const Design rounded = round_point(family, goal, optimum, most_bottom);
    if (rounded.objective < design.objective)
      design = {rounded.parameters, rounded.objective, objective};
  }
  return design;
}

}  // namespace arkpairs
