#include "tools/try/finalists.hpp"

#include <algorithm>
#include <cmath>

#include "tools/try/timing.hpp"

namespace arkpairs::trial {
namespace {

/// A setting that is timed, and the row of the report that gets its time.
struct Entrant {
  Setting setting;
  Measurement* row;
};

}  // namespace

std::vector<Measurement*> finalists_of(std::vector<Judged>& runs, std::int64_t own_calls) {
  Measurement* cheapest = nullptr;
  Measurement* fastest = nullptr;
  for (Judged& judged : runs) {
    Measurement& run = judged.measurement;
    if (!judged.keeps_accuracy || share_of_calls(run.calls, own_calls) > kWorthwhileCalls) continue;
    // Between runs within 1% of each other the first stands, which has the tighter tolerance.
    if (cheapest == nullptr || run.calls < cheapest->calls - cheapest->calls / 100) cheapest = &run;
    if (fastest == nullptr || run.seconds < fastest->seconds) fastest = &run;
  }
  if (cheapest == nullptr) return {};
  if (fastest->seconds < 0.9 * cheapest->seconds) return {cheapest, fastest};
  return {cheapest};
}

void advise_by_time(Runner& runner, const std::vector<Measurement*>& finalists,
                    const Accelerate& accelerate, Result& result) {
  std::vector<Entrant> entrants{{Setting{}, &result.own}};
  for (Measurement* run : finalists) entrants.push_back({run->setting, run});
  std::vector<Contender> contenders;
  contenders.reserve(2 * entrants.size());
  for (const Entrant& entrant : entrants) contenders.push_back({entrant.row->calls, false, {}});
  for (const Entrant& entrant : entrants) {
    const std::optional<Measurement> run = accelerate(entrant.setting);
    if (!run) continue;
    result.accelerated_runs.push_back(*run);
    // It competes with the calls of the run without the fast vector, so that only its time counts.
    contenders.push_back({entrant.row->calls, true, {}});
  }
  for (Measurement& run : result.accelerated_runs) entrants.push_back({run.setting, &run});
  if (entrants.size() == 1) return;

  // They take turns, so that a change of the machine's load meets all alike.
  for (int turn = 0; turn < 2; ++turn) {
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      const std::optional<double> seconds = runner.time(entrants[i].setting);
      contenders[i].seconds.push_back(seconds.value_or(INFINITY));
      std::optional<double>& best = entrants[i].row->timed_seconds;
      if (seconds) best = std::min(*seconds, best.value_or(*seconds));
    }
  }
  const std::size_t chosen = choose_by_time(contenders);
  if (entrants[chosen].setting.is_own()) {
    result.advice.reset();
  } else {
    result.advice = *entrants[chosen].row;
  }
  if (!finalists.empty() && contenders[chosen].calls != finalists[0]->calls) {
    finalists[0]->remark = "slower";
  }
}

}  // namespace arkpairs::trial
