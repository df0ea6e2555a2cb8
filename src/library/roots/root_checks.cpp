#include "library/roots/root_checks.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

#include "library/floating_point.hpp"
#include "library/relay/relay.hpp"

namespace arkpairs {
namespace {

/// Reuses the memory that `values` has.
void copy_values(const RootCall& call, int count, std::optional<RootValues>& values) {
  if (!values) values.emplace();
  values->assign(call.g, call.g + count);
}

}  // namespace

void RootChecks::set_functions(int functions, ARKRootFn function) {
  if (functions != count()) {
    front_.values.reset();
    values_at_interval_start_.reset();
  }
  sampler_.set_functions(functions, function);
}

void RootChecks::release_vectors() {
  sampler_.release_vectors();
  scratch_.release();
}

int RootChecks::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                       int task) {
  if (count() == 0) {
    phase_ = Phase::kIdle;
    lose_track();
    return real(arkode_.memory, tout, yout, tret, task);
  }
  if (phase_ != Phase::kIdle || !front_.t) regain_track();
  pending_outputs_.clear();
  divided_interval_end_.reset();
  phase_ = Phase::kBeforeSearch;
  for (;;) {
    const bool is_ours = !pending_outputs_.empty();
    target_ =
        is_ours ? Target{pending_outputs_.back(), yout, ARK_NORMAL} : Target{tout, yout, task};
    if (phase_ != Phase::kResuming) phase_ = Phase::kBeforeSearch;
    const std::optional<int> flag = run_until_jump(real, tret);
    if (!flag) continue;
    if (is_ours && *flag == ARK_SUCCESS) {
      front_.t = *tret;
      pending_outputs_.pop_back();
      continue;
    }
    // The program may now move its thresholds, so the next Evolve judges the rest afresh.
    if (*flag == ARK_ROOT_RETURN) {
      front_.t = *tret;
      front_.is_event = true;
    }
    phase_ = *flag == ARK_RTFUNC_FAIL ? Phase::kBrokenOff : Phase::kIdle;
    return *flag;
  }
}

// We do not know how far ARKODE has come in the latest interval, but it is not beyond its end. The
// front goes a little before that, so that a check at that very time is made again.
void RootChecks::regain_track() {
  const Progress now = arkode_.progress();
  const sunrealtype margin = std::copysign(3 * time_slack(now.t, now.last_step), now.last_step);
  front_.t = front_.t.value_or(now.t) - margin;
  front_.values.reset();
  front_.is_event = false;
}

std::optional<int> RootChecks::run_until_jump(EvolveFunction real, sunrealtype* tret) {
  // The standard allows setjmp nowhere but in a condition or as a statement.
  if (setjmp(way_out_) != 0) return std::nullopt;
  return real(arkode_.memory, target_.tout, target_.yout, tret, target_.task);
}

void RootChecks::jump_out() {
  assert(phase_ != Phase::kIdle && phase_ != Phase::kBrokenOff);
  std::longjmp(way_out_, 1);
}

int RootChecks::call(const RootCall& call) {
  // A callback has given ARKODE root functions inside an Evolve that began without any.
  if (phase_ == Phase::kIdle) return sampler_.evaluate(call);

  const bool is_resuming = phase_ == Phase::kResuming;
  if (is_resuming) phase_ = Phase::kBeforeSearch;
  const Progress now = arkode_.progress();
  if (call.t == interval_end(now))
    return relay_.is_at_restart(now) ? at_restart(call, now) : at_interval_end(call, now);
  if (phase_ == Phase::kSearching) return in_search(call);
  if (!is_resuming || call.t != front_.t || !front_.values) return before_search(call);
  // After a root, ARKODE asks again for where it stands. There the interpolant's round-off could
  // turn a sign, so it gets what the functions gave it before the jump.
  std::copy(front_.values->begin(), front_.values->end(), call.g);
  return 0;
}

sunrealtype RootChecks::interval_end(const Progress& now) const {
  const bool output_is_inside_step = !relay_.is_at_restart(now) && target_.task == ARK_NORMAL &&
                                     (target_.tout - now.t) * now.last_step < 0;
  return output_is_inside_step ? target_.tout : now.t;
}

// The search begins with an interval of no length.
int RootChecks::at_restart(const RootCall& call, const Progress& now) {
  front_.t = call.t;
  front_.is_event = true;
  const int flag = at_interval_end(call, now);
  if (flag != 0) return flag;
  const bool euler_step_follows = std::count(call.g, call.g + count(), 0) > 0;
  if (!kRootStartTakesOldSlope || !euler_step_follows) return 0;
  N_Vector scratch = scratch_.like(call.y);
  if (scratch == nullptr) return -1;
  const int refresh_flag = relay_.refresh_slope(call.t, scratch);
  return refresh_flag == ARK_SUCCESS ? 0 : -1;
}

int RootChecks::at_interval_end(const RootCall& end, const Progress& now) {
  // The parts of an interval that we have divided get no second look.
  const bool is_new = pending_outputs_.empty() && end.t != divided_interval_end_;
  if (is_new) sampler_.make_checks(front_, end, now, target_.yout);
  const int flag = sampler_.evaluate(end);
  if (flag != 0) return flag;
  if (is_new) plan_outputs(end, now);
  if (is_new && !pending_outputs_.empty()) {
    phase_ = Phase::kResuming;
    jump_out();
  }

  const bool has_length = end.t != front_.t;
  phase_ = has_length ? Phase::kSearching : Phase::kBeforeSearch;
  if (has_length) front_.is_event = false;
  latest_nan_time_.reset();
  std::swap(values_at_interval_start_, front_.values);
  front_.t = end.t;
  copy_values(end, count(), front_.values);
  return 0;
}

// This is a function of its own so that its vectors are gone before the jump.
void RootChecks::plan_outputs(const RootCall& end, const Progress& now) {
  const std::vector<sunrealtype> times = sampler_.judge(end, now, target_.yout);
  if (times.empty()) return;
  pending_outputs_.assign(times.rbegin(), times.rend());
  divided_interval_end_ = end.t;
}

// ARKODE asks for where it stands, or just past that to learn which way a function has left 0.
int RootChecks::before_search(const RootCall& call) {
  const int flag = sampler_.evaluate(call);
  if (flag != 0) return flag;
  if (call.t == front_.t) {
    copy_values(call, count(), front_.values);
  } else if (front_.values) {
    for (int i = 0; i < count(); ++i) {
      if ((*front_.values)[i] == 0) (*front_.values)[i] = call.g[i];
    }
  }
  return 0;
}

int RootChecks::in_search(const RootCall& call) {
  // Once its search has moved on to a value of NaN, ARKODE asks for a time of NaN for ever. Called
  // again, it goes on from the time of that value.
  if (is_nan(call.t) && latest_nan_time_) {
    front_.t = latest_nan_time_;
    front_.values.reset();
    latest_nan_time_.reset();
    jump_out();
  }
  const int flag = sampler_.evaluate(call);
  if (flag != 0) return flag;
  for (int i = 0; i < count(); ++i) {
    // A value that turns infinite, or stops being so, would lead ARKODE to a false root.
    const bool was_infinite =
        values_at_interval_start_ && is_infinite((*values_at_interval_start_)[i]);
    if (is_infinite(call.g[i]) != was_infinite)
      call.g[i] = std::numeric_limits<sunrealtype>::quiet_NaN();
    if (is_nan(call.g[i]) && !is_nan(call.t)) latest_nan_time_ = call.t;
  }
  return 0;
}

}  // namespace arkpairs
