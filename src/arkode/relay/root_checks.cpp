#include "arkode/relay/root_checks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arkode/relay/step_view.hpp"

namespace arkpairs {
namespace {

constexpr int kLeft = std::numeric_limits<int>::min();
constexpr int kNotFinite = 2;

/// ARKODE finds no root next to a value that is not finite, so that counts as a sign of its own.
int sign_of(sunrealtype g) { return std::isfinite(g) ? (g > 0) - (g < 0) : kNotFinite; }

/// ARKODE places a root to within half of time_slack, and skips an interval that short.
bool precedes(sunrealtype early, sunrealtype late, const Progress& now) {
  return std::isgreater(now.last_step > 0 ? late - early : early - late,
                        2 * time_slack(now.t, now.last_step));
}

}  // namespace

void RootChecks::set_count(int functions) {
  const auto size = static_cast<std::size_t>(functions);
  for (Point& check : checks_) check.g.resize(size);
  for (auto* values : {&at_start_, &on_cubic_, &searched_.g}) values->resize(size, kUnknown);
}

int RootChecks::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                       int task) {
  if (std::exchange(broken_off_, true) || std::isnan(searched_.t)) {
    const Progress now = arkode_.progress();
    if (std::isnan(searched_.t)) searched_.t = now.t;
    // So that a check at that very time is made again.
    searched_.t -= std::copysign(3 * time_slack(now.t, now.last_step), now.last_step);
    std::fill(searched_.g.begin(), searched_.g.end(), kUnknown);
  }
  outputs_.clear();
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
    if (at_restart) searched_.t = call.t;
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
  look(end, now);
  if (const int flag = evaluate(end); flag != 0) return flag;
  if (checks_show_hidden_root(end)) drop_doubtful_checks(end, now);
  if (checks_show_hidden_root(end)) {
    for (auto check = checks_.rbegin(); check != checks_.rend(); ++check) {
      if (!std::isnan(check->t)) outputs_.push_back(check->t);
    }
    resuming_ = true;
    std::longjmp(way_out_, 1);
  }
  searching_ = end.t != searched_.t;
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
  if (std::isnan(call.t) && !std::isnan(latest_)) {
    searched_.t = std::exchange(latest_, kUnknown);
    std::fill(searched_.g.begin(), searched_.g.end(), kUnknown);
    std::longjmp(way_out_, 1);
  }
  if (const int flag = evaluate(call); flag != 0) return flag;
  for (int i = 0; i < count(); ++i) {
    if (std::isinf(call.g[i]) != std::isinf(at_start_[i])) call.g[i] = kUnknown;
    if (std::isnan(call.g[i])) latest_ = call.t;
  }
  return 0;
}

// A function may read the state from the output vector, so that is where the checks put it. They
// lie just off the quarters, on which a program's time events tend to fall.
void RootChecks::look(const Call& end, const Progress& now) {
  StepView step(relay_, now, yout_);
  sunrealtype share = SUN_RCONST(0.999);
  for (Point& check : checks_) {
    check.t = now.t - (share -= sunrealtype{1} / kChecksPerStep) * now.last_step;
    const bool made = precedes(searched_.t, check.t, now) && precedes(check.t, end.t, now) &&
                      step.interpolate(check.t) &&
                      evaluate({check.t, yout_, check.g.data(), end.user_data}) == 0;
    if (!made) check.t = kUnknown;
  }
}

// Where the ends agree, another sign must not be 0, at which ARKODE may be unable to go on. The
// cubic must show it too, since a quartic swings on a decayed solution.
void RootChecks::drop_doubtful_checks(const Call& end, const Progress& now) {
  StepView step(relay_, now, yout_);
  for (Point& check : checks_) {
    if (std::isnan(check.t)) continue;
    on_cubic_ = check.g;
    bool sure =
        step.is_quintic() || (step.interpolate_cubic(check.t) &&
                              evaluate({check.t, yout_, on_cubic_.data(), end.user_data}) == 0);
    for (int i = 0; i < count(); ++i) {
      const int sign = sign_of(check.g[i]);
      const int at_end = sign_of(end.g[i]);
      const bool ends_agree = sign_of(searched_.g[i]) * at_end != -1;
      if (ends_agree && sign != at_end && sign != sign_of(searched_.g[i]))
        sure = sure && sign != 0 && sign == sign_of(on_cubic_[i]);
    }
    if (!sure) check.t = kUnknown;
  }
}

// A crossing is hidden if the same function changes its sign once more.
bool RootChecks::checks_show_hidden_root(const Call& end) const {
  for (int i = 0; i < count(); ++i) {
    int sign = sign_of(searched_.g[i]);
    int changes = 0;
    bool crosses = false;
    const auto pass = [&](sunrealtype g) {
      const int before = std::exchange(sign, sign_of(g));
      changes += sign != before ? 1 : 0;
      crosses = crosses || sign * before == -1;
    };
    for (const Point& check : checks_) {
      if (!std::isnan(check.t)) pass(check.g[i]);
    }
    pass(end.g[i]);
    if (crosses && changes > 1) return true;
  }
  return false;
}

}  // namespace arkpairs
