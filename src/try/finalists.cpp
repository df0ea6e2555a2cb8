#include "try/finalists.hpp"

#include <algorithm>
#include <cmath>

#include "try/timing.hpp"

namespace arkpairs::trial {

std::vector<Measurement*> finalists_of(std::vector<Judged>& runs, std::int64_t own_calls) {
  Measurement* cheapest = nullptr;
  Measurement* fastest = nullptr;
  for (Judged& judged : runs) {
    Measurement& run = judged.measurement;
    const double share = static_cast<double>(run.calls) / static_cast<double>(own_calls);
    if (!judged.keeps_accuracy || share > kWorthwhileCalls) continue;
    // Among equals the first stands, which has the tighter tolerance.
    if (cheapest == nullptr || run.calls < cheapest->calls - cheapest->calls / 100) cheapest = &run;
    if (fastest == nullptr || run.seconds < fastest->seconds) fastest = &run;
  }
  if (cheapest == nullptr) return {};
  if (fastest->seconds < 0.9 * cheapest->seconds) return {cheapest, fastest};
  return {cheapest};
}

void advise_by_time(Runner& runner, const std::vector<Measurement*>& finalists,
                    const Accelerate& accelerate, Result& result) {
  Measurement own{{}, result.own.calls};
  std::vector<Measurement*> entrants{&own};
  entrants.insert(entrants.end(), finalists.begin(), finalists.end());
  std::vector<Contender> contenders(entrants.size());
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    contenders[i] = {entrants[i]->calls, false, {}};
    if (const std::optional<Measurement> run = accelerate(entrants[i]->setting)) {
      result.accelerated_runs.push_back(*run);
      contenders.push_back({entrants[i]->calls, true, {}});
    }
  }
  for (Measurement& run : result.accelerated_runs) entrants.push_back(&run);
  if (entrants.size() == 1) return;

  // In turns, so that a change of the machine's load meets all alike.
  for (int turn = 0; turn < 2; ++turn) {
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      std::vector<double>& seconds = contenders[i].seconds;
      seconds.push_back(runner.time(entrants[i]->setting));
      const double best = *std::min_element(seconds.begin(), seconds.end());
      if (std::isfinite(best)) (i == 0 ? result.own : *entrants[i]).timed_seconds = best;
    }
  }
  const std::size_t chosen = choose_by_time(contenders);
  result.advice = chosen == 0 ? std::nullopt : std::optional(*entrants[chosen]);
  if (!finalists.empty() && contenders[chosen].calls != finalists[0]->calls) {
    finalists[0]->remark = "slower";
  }
}

}  // namespace arkpairs::trial
