#include "tools/try/timing.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace arkpairs::trial {
namespace {

/// Whether `x` at its best is over a tenth slower, and not just against one lucky run of the other.
/// The best times count, because a busy machine only ever adds time.
bool clearly_slower(const Contender& x, const Contender& other) {
  const double best = *std::min_element(x.seconds.begin(), x.seconds.end());
  std::vector<double> theirs = other.seconds;
  std::sort(theirs.begin(), theirs.end());
  return best > kClearlySlower * theirs[0] && best > theirs[1];
}

}  // namespace

std::size_t choose_by_time(const std::vector<Contender>& contenders) {
  std::optional<std::size_t> chosen;
  const auto rank = [&](std::size_t i) {
    return std::pair(contenders[i].calls, contenders[i].accelerated);
  };
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    const auto beats_it = [&](const Contender& other) {
      return clearly_slower(contenders[i], other);
    };
    if (std::any_of(contenders.begin(), contenders.end(), beats_it)) continue;
    if (!chosen || rank(i) < rank(*chosen)) chosen = i;
  }
  return chosen.value_or(0);
}

}  // namespace arkpairs::trial
