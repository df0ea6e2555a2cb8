#include "tools/try/pairing.hpp"

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

bool same_points(const Series& x, const Series& y) {
  return x.count == y.count && x.sum_of_keys == y.sum_of_keys;
}

/// Whether a run of single steps has one event more, in a last step that passed the other's end.
bool has_event_past_end_of(const Record& run, const Record& other) {
  return run.series[kEventTime].count == other.series[kEventTime].count + 1 &&
         run.series[kStepEnd].size > 0 && run.span.last_event > other.span.end &&
         other.span.last_event < other.span.end;
}

Overshoot overshoot_of(const Record& run, Kinds asked) {
  Overshoot overshoot{run.span.end - run.span.last_stride, run.span.end, -HUGE_VAL};
  // Going past the times that the program wants may make its next GetDky fail. That does no harm
  // if the reference is asked for those times, and the program has no other problem to solve.
  for (const Kind kind : {kOutput, kQuery, kDerivative}) {
    const Series& wanted = run.series[kind];
    const bool harmless = kind != kOutput && asked[kind] && wanted.last_point().problem == 1;
    if (wanted.size == 0 || harmless) continue;
    overshoot.not_before = std::max(overshoot.not_before, wanted.last_progress);
  }
  return overshoot;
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
  return x.series[kEventTime].count == y.series[kEventTime].count || has_event_past_end_of(x, y) ||
         has_event_past_end_of(y, x);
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
      if (run.threads > 1) to.points[slot].problem = kUnnumberedProblem;
      // Any first answer is nearer than infinity.
      to.questions[slot] = {from.summaries[slot].states, from.summaries[slot].linear, INFINITY,
                            INFINITY};
    }
  }
  if (kinds[kStepEnd]) reference.overshoot = overshoot_of(run, kinds);
}

}  // namespace arkpairs::trial
