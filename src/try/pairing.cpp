#include "try/pairing.hpp"

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

bool same_points(const Series& x, const Series& y) {
  return x.count == y.count && x.sum_of_keys == y.sum_of_keys;
}

}  // namespace

Kinds unshared_kinds(const Record& run, const Record& other) {
  Kinds kinds;
  for (const Kind kind : {kOutput, kQuery, kDerivative, kStepEnd}) {
    kinds[kind] = run.series[kind].size > 0 && !same_points(run.series[kind], other.series[kind]);
  }
  return kinds;
}

bool same_events(const Record& x, const Record& y) {
  const auto overshot = [](const Record& more, const Record& fewer) {
    return more.series[kEventTime].count == fewer.series[kEventTime].count + 1 &&
           more.series[kStepEnd].size > 0 && more.span.last_event > fewer.span.end &&
           fewer.span.last_event < fewer.span.end;
  };
  return x.series[kEventTime].count == y.series[kEventTime].count || overshot(x, y) ||
         overshot(y, x);
}

bool same_end(const Record& x, const Record& y) {
  const double slack = std::max(
      {1.5 * x.span.last_stride, 1.5 * y.span.last_stride, (x.span.end - x.span.start) / 100});
  return x.span.known && y.span.known && std::abs(x.span.end - y.span.end) <= slack;
}

void ask_for(const Record& run, Kinds kinds, Record& reference) {
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const Series& from = run.series[kind];
    if (!kinds[kind]) continue;
    Series& to = reference.series[kind];
    to.asked = true;
    to.size = from.size;
    for (std::size_t slot = 0; slot < from.size; ++slot) {
      to.points[slot] = from.points[slot];
      if (run.threads > 1) to.points[slot].problem = 0;
      to.questions[slot] = {from.summaries[slot].states, from.summaries[slot].linear, INFINITY,
                            INFINITY};
    }
  }
  if (!kinds[kStepEnd]) return;
  reference.overshoot.from = run.span.end - run.span.last_stride;
  reference.overshoot.to = run.span.end;
  reference.overshoot.not_before = -HUGE_VAL;
  // Running on past the times that the program wants may make its next GetDky fail. That does no
  // harm if it is asked for those times, and has no other problem to solve.
  for (const Kind kind : {kOutput, kQuery, kDerivative}) {
    const Series& wanted = run.series[kind];
    const bool harmless = kind != kOutput && kinds[kind] && wanted.points[0].problem == 1;
    if (wanted.size == 0 || harmless) continue;
    reference.overshoot.not_before = std::max(reference.overshoot.not_before, wanted.last_progress);
  }
}

}  // namespace arkpairs::trial
