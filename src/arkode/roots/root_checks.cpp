#include "arkode/roots/root_checks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arkode/floating_point.hpp"
#include "arkode/roots/step_view.hpp"

namespace arkpairs {
namespace {

constexpr int kLeft = std::numeric_limits<int>::min();

/// ARKODE places a root to within half of time_slack, and skips an interval that short.
bool precedes(sunrealtype early, sunrealtype late, const Progress& now) {
  return std::isgreater(now.last_step > 0 ? late - early : early - late,
                        2 * time_slack(now.t, now.last_step));
}

}  // namespace

void RootChecks::set_count(int functions) {
  const auto size = static_cast<std::size_t>(functions);
  samples_.checks.resize(kChecksPerStep - 1);
  for (Check& check : samples_.checks) check.values.resize(size);
  samples_.early_check.values.resize(size);
  for (auto* values : {&at_start_, &searched_.g}) values->resize(size, kUnknown);
}

int RootChecks::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                       int task) {
  if (std::exchange(broken_off_, true) || is_nan(searched_.t)) {
    const Progress now = arkode_.progress();
    if (is_nan(searched_.t)) searched_.t = now.t;
    // So that a check at that very time is made again.
    searched_.t -= std::copysign(3 * time_slack(now.t, now.last_step), now.last_step);
    std::fill(searched_.g.begin(), searched_.g.end(), kUnknown);
    at_event_ = false;
  }
  outputs_.clear();
  guided_to_ = kUnknown;
  yout_ = yout;
  resuming_ = false;
  for (;;) {
    const bool own = outputs_.empty();
    tout_ = own ? tout : outputs_.back();
    task_ = own ? task : ARK_NORMAL;
    searching_ = false;
    const int flag = run_until_left(real, tret);
    if (flag == kLeft) continue;
    if (flag == ARK_ROOT_RETURN || (flag == ARK_SUCCESS && !own)) searched_.t = *tret;
    if (flag == ARK_ROOT_RETURN) at_event_ = true;
    if (own || flag != ARK_SUCCESS) return broken_off_ = flag == ARK_RTFUNC_FAIL, flag;
    outputs_.pop_back();
  }
}

// A failure flag would reach the program's error handlers. The jump leaves ARKODE as such a failure
// does. No frame with a destructor may lie between.
int RootChecks::run_until_left(EvolveFunction real, sunrealtype* tret) {
  if (setjmp(way_out_) != 0) return kLeft;
  return real(arkode_.memory, tout_, yout_, tret, task_);
}

int RootChecks::evaluate(const Call& call) const {
  return relay_.settings().callbacks.roots(call.t, call.y, call.g, call.user_data);
}

int RootChecks::call(const Call& call) {
  const Progress now = arkode_.progress();
  const bool at_restart = relay_.is_at_restart(now);
  const bool tout_in_step =
      !at_restart && task_ == ARK_NORMAL && (tout_ - now.t) * now.last_step < 0;
  const bool resuming = std::exchange(resuming_, false);
  if (call.t == (tout_in_step ? tout_ : now.t)) {
    if (at_restart) {
      searched_.t = call.t;
      at_event_ = true;
    }
    if (const int flag = at_interval_end(call, now); flag != 0) return flag;
    const bool euler_step_follows = at_restart && std::count(call.g, call.g + count(), 0) > 0;
    return kRootStartTakesOldSlope && euler_step_follows ? relay_.refresh_slope(call.t, call.y) : 0;
  }
  if (searching_) return in_search(call);
  if (!resuming || call.t != searched_.t) return before_search(call);
  // After a root ARKODE asks again for where it stands. There the interpolant's round-off could
  // turn a sign, so it gets what the functions gave it before.
  std::copy(searched_.g.begin(), searched_.g.end(), call.g);
  return 0;
}

int RootChecks::at_interval_end(const Call& end, const Progress& now) {
  // The parts of an interval that has been judged get no second look.
  const bool judged = !outputs_.empty() || end.t == guided_to_;
  if (!judged) look(end, now);
  if (const int flag = evaluate(end); flag != 0) return flag;
  samples_.at_end.assign(end.g, end.g + count());
  if (!judged && checks_raise_suspicion(samples_)) {
    look_closer(end, now);
    outputs_ = suspect_times(samples_);
    std::reverse(outputs_.begin(), outputs_.end());
    if (!outputs_.empty()) {
      guided_to_ = end.t;
      resuming_ = true;
      std::longjmp(way_out_, 1);
    }
  }
  searching_ = end.t != searched_.t;
  if (searching_) at_event_ = false;
  latest_ = kUnknown;
  std::swap(at_start_, searched_.g);
  searched_.t = end.t;
  std::copy_n(end.g, count(), searched_.g.begin());
  return 0;
}

// Where it stands, or just past an exact root, to learn which way the function has gone.
int RootChecks::before_search(const Call& call) {
  if (const int flag = evaluate(call); flag != 0) return flag;
  for (int i = 0; i < count(); ++i) {
    if (call.t == searched_.t || searched_.g[i] == 0) searched_.g[i] = call.g[i];
  }
  return 0;
}

// Once its search has moved on to a NaN, ARKODE asks for a time of NaN for ever; called again, it
// goes on from there. An infinite value would lead it to a false root, and so counts as NaN.
int RootChecks::in_search(const Call& call) {
  if (is_nan(call.t) && !is_nan(latest_)) {
    searched_.t = std::exchange(latest_, kUnknown);
    std::fill(searched_.g.begin(), searched_.g.end(), kUnknown);
    std::longjmp(way_out_, 1);
  }
  if (const int flag = evaluate(call); flag != 0) return flag;
  for (int i = 0; i < count(); ++i) {
    if (is_infinite(call.g[i]) != is_infinite(at_start_[i])) call.g[i] = kUnknown;
    if (is_nan(call.g[i])) latest_ = call.t;
  }
  return 0;
}

// A function may read the state from the output vector, so that is where the checks put it. They
// lie just off the quarters, on which a program's time events tend to fall.
void RootChecks::look(const Call& end, const Progress& now) {
  samples_.start = searched_.t;
  samples_.end = end.t;
  samples_.follows_event = at_event_;
  samples_.at_start = searched_.g;
  StepView step(relay_, now, yout_);
  sunrealtype latest = searched_.t;
  const auto make = [&](Check& check, sunrealtype t) {
    check.t.reset();
    if (!precedes(latest, t, now) || !precedes(t, end.t, now)) return;
    if (!step.interpolate(t)) return;
    if (evaluate({t, yout_, check.values.data(), end.user_data}) != 0) return;
    check.t = t;
    latest = t;
  };
  samples_.early_check.t.reset();
  if (at_event_) {
    const sunrealtype delay =
        std::max(std::abs(end.t - searched_.t) / 16384, 3 * time_slack(now.t, now.last_step));
    make(samples_.early_check, searched_.t + std::copysign(delay, now.last_step));
  }
  sunrealtype share = SUN_RCONST(0.999);
  for (Check& check : samples_.checks) {
    share -= sunrealtype{1} / kChecksPerStep;
    make(check, now.t - share * now.last_step);
  }
}

void RootChecks::look_closer(const Call& end, const Progress& now) {
  StepView step(relay_, now, yout_);
  const auto sample = [&](sunrealtype t, RootValues& values) {
    values.resize(searched_.g.size());
    return evaluate({t, yout_, values.data(), end.user_data}) == 0;
  };
  const sunrealtype start = samples_.start;
  const sunrealtype ahead = start + (end.t - start) / 1024;
  Tangent tangent{ahead - start, {}, {}};
  const bool has_tangent = ahead != start && step.interpolate(start) &&
                           sample(start, tangent.before) && step.follow_tangent(start, ahead) &&
                           sample(ahead, tangent.after);
  samples_.tangent.reset();
  if (has_tangent) samples_.tangent = std::move(tangent);
  for (Check& check : samples_.checks) {
    if (!check.t) continue;
    const bool sampled = step.second_opinion(*check.t) && sample(*check.t, check.second_opinion);
    if (!sampled) check.t.reset();
  }
}

}  // namespace arkpairs
