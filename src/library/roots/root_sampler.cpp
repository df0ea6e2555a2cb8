#include "library/roots/root_sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace arkpairs {
namespace {

/// The step's end is one of them, and ARKODE makes that one itself.
constexpr int kChecksPerStep = 4;
/// Time events tend to fall on the quarters of a step, so the checks lie a thousandth of it later.
constexpr sunrealtype kShiftedWholeStep = SUN_RCONST(0.999);
/// The early check comes after this share of the interval, which a ball's flight must outlast.
constexpr sunrealtype kEarlyShare = sunrealtype{1} / 16384;
/// The tangent is followed for this share, which single precision can still resolve.
constexpr sunrealtype kTangentShare = sunrealtype{1} / 1024;

/// Whether ARKODE would search between these times, and tell a root there from one at either end.
bool precedes(sunrealtype early, sunrealtype late, const Progress& now) {
  const sunrealtype distance = now.last_step > 0 ? late - early : early - late;
  return distance > 2 * time_slack(now.t, now.last_step);
}

}  // namespace

void RootSampler::set_functions(int count, ARKRootFn function) {
  function_ = function;
  const auto size = static_cast<std::size_t>(count);
  samples_.at_end.resize(size);
  samples_.early_check.values.resize(size);
  samples_.checks.resize(kChecksPerStep - 1);
  for (Check& check : samples_.checks) check.values.resize(size);
}

bool RootSampler::sample(const StepView& view, const RootCall& call) const {
  if (!view.is_showing()) return false;
  return evaluate(call) == 0;
}

void RootSampler::make_checks(const SearchFront& front, const RootCall& end, const Progress& now,
                              N_Vector output) {
  samples_.early_check.t.reset();
  for (Check& check : samples_.checks) check.t.reset();
  if (!front.t) return;
  samples_.start = *front.t;
  samples_.end = end.t;
  samples_.follows_event = front.is_event;
  samples_.at_start = front.values;

  StepView view(relay_, now, output, scratch_);
  sunrealtype latest = samples_.start;
  const auto make = [&](Check& check, sunrealtype t) {
    if (!precedes(latest, t, now) || !precedes(t, end.t, now)) return;
    view.show_state(t);
    const bool made = sample(view, {t, output, check.values.data(), end.user_data});
    if (!made) return;
    check.t = t;
    latest = t;
  };
  if (front.is_event) {
    const sunrealtype delay = std::max(kEarlyShare * std::abs(end.t - samples_.start),
                                       3 * time_slack(now.t, now.last_step));
    make(samples_.early_check, samples_.start + std::copysign(delay, now.last_step));
  }
  sunrealtype share_from_end = kShiftedWholeStep;
  for (Check& check : samples_.checks) {
    share_from_end -= sunrealtype{1} / kChecksPerStep;
    make(check, now.t - share_from_end * now.last_step);
  }
}

std::vector<sunrealtype> RootSampler::judge(const RootCall& end, const Progress& now,
                                            N_Vector output) {
  std::copy_n(end.g, count(), samples_.at_end.begin());
  if (!checks_raise_suspicion(samples_)) return {};
  StepView view(relay_, now, output, scratch_);
  sample_tangent(view, output, end.user_data);
  sample_second_opinions(view, output, end.user_data);
  return suspect_times(samples_);
}

// The start is sampled anew, so that round-off in the interpolant is the same at both points.
void RootSampler::sample_tangent(StepView& view, N_Vector output, void* user_data) {
  samples_.tangent.reset();
  const sunrealtype start = samples_.start;
  const sunrealtype ahead = start + kTangentShare * (samples_.end - start);
  if (ahead == start) return;
  const RootValues zeros(samples_.at_end.size());
  Tangent tangent{ahead - start, zeros, zeros};
  view.show_state(start);
  const bool has_before = sample(view, {start, output, tangent.before.data(), user_data});
  if (!has_before) return;
  view.show_tangent(start, ahead);
  const bool has_after = sample(view, {ahead, output, tangent.after.data(), user_data});
  if (has_after) samples_.tangent = std::move(tangent);
}

void RootSampler::sample_second_opinions(StepView& view, N_Vector output, void* user_data) {
  for (Check& check : samples_.checks) {
    if (!check.t) continue;
    check.second_opinion.resize(check.values.size());
    view.show_second_opinion(*check.t);
    const bool made = sample(view, {*check.t, output, check.second_opinion.data(), user_data});
    if (!made) check.t.reset();
  }
}

}  // namespace arkpairs
