#include "arkode/relay/root_checks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "arkode/relay/relay.hpp"

namespace arkpairs {

// ARKODE keeps its state, and the directions, if the count stays.
void RootChecks::set_functions(int wanted, ARKRootFn given) {
  function_ = nullptr;
  const auto size = static_cast<std::size_t>(given == nullptr ? 0 : std::max(wanted, 0));
  if (size != values_.size()) {
    known_ = false;
    directions_.assign(size, 0);
    dormant_.assign(size, false);
    latest_.assign(size, 0);
    values_.assign(size, 0);
  }
  if (size > 0) function_ = given;
}

void RootChecks::set_directions(const int* directions) {
  std::copy_n(directions, directions_.size(), directions_.begin());
}

void RootChecks::lose_track() {
  known_ = false;
  dormant_.assign(dormant_.size(), true);
}

void RootChecks::begin_evolve(sunrealtype tout, int task) {
  tout_ = tout;
  task_ = task;
  show_ = Show::kTruth;
}

bool RootChecks::end_evolve(int flag) {
  // ARKODE's first call after a root is for the values there.
  if (flag == ARK_ROOT_RETURN) known_ = false;
  if (show_ != Show::kDecoy) return false;
  arkode_.set_root_directions(directions_.data());
  show_ = Show::kResumed;
  return flag == ARK_ROOT_RETURN;
}

int RootChecks::call(const Call& call) {
  if (show_ == Show::kDecoy) return show_decoy(call);
  const Progress now = arkode_.progress();
  if (show_ == Show::kFrozen && (call.t - time_) * now.last_step <= 0) return narrow(call);
  if (show_ != Show::kTruth) {
    std::copy(latest_.begin(), latest_.end(), call.g);
    if (show_ == Show::kFrozen) return 0;
    show_ = Show::kTruth;
    note_checked(call);
    return 0;
  }
  if (relay_.is_at_restart(now)) return at_start(call, now);

  const bool tout_in_step = task_ == ARK_NORMAL && (tout_ - now.t) * now.last_step < 0;
  const bool ends_interval = call.t == (tout_in_step ? tout_ : now.t);
  if (ends_interval && known_) return scan(call, now);
  if (const int flag = evaluate(call); flag != 0) return flag;
  if (!known_ || call.t == checked_) note_checked(call);
  // Just past an exact root, ARKODE asks which way the function has gone.
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (values_[i] == 0 && !dormant_[i]) values_[i] = call.g[i];
  }
  return 0;
}

// If a function is 0 at the start, ARKODE calls again after a short Euler step, and ignores those
// that are 0 still.
int RootChecks::at_start(const Call& call, const Progress& now) {
  if (const int flag = evaluate(call); flag != 0) return flag;
  if (call.t == now.t) note_checked(call);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (call.t == now.t) {
      if (call.g[i] == 0) dormant_[i] = true;
    } else if (dormant_[i] && values_[i] == 0 && call.g[i] != 0) {
      values_[i] = call.g[i];
      dormant_[i] = false;
    }
  }
  const bool euler_step_follows = call.t == now.t && std::count(call.g, call.g + count(), 0) > 0;
  return kRootStartTakesOldSlope && euler_step_follows ? relay_.refresh_slope(call.t, call.y) : 0;
}

int RootChecks::scan(const Call& end, const Progress& now) {
  const bool free = relay_.interpolant_is_free(now);
  // ARKODE places a root to within half of time_slack, and skips an interval that short.
  const auto precedes = [&now](sunrealtype early, sunrealtype late) {
    return (now.last_step > 0 ? late - early : early - late) > 2 * time_slack(now.t, now.last_step);
  };
  latest_ = values_;
  sunrealtype from = checked_;
  for (int left = kChecksPerStep - 1; left >= 0; --left) {
    Call check = end;
    if (left > 0) {
      check.t = now.t - now.last_step * static_cast<sunrealtype>(left) / kChecksPerStep;
      if (!free || !precedes(from, check.t) || !precedes(check.t, end.t)) continue;
      check.y = relay_.interpolate(check.t, end.y);
    }
    if (const int flag = check.y == nullptr ? -1 : evaluate(check); flag != 0) return flag;
    if (any_crosses(latest_, end.g)) return show_crossing(end, from, check.t);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (std::abs(end.g[i]) > 0) latest_[i] = end.g[i];
    }
    from = check.t;
  }
  note_checked(end);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (end.g[i] != 0) dormant_[i] = false;
  }
  return 0;
}

/// ARKODE's own test.
bool RootChecks::crosses(std::size_t i, sunrealtype before, sunrealtype after) const {
  return !dormant_[i] && values_[i] != 0 &&
         static_cast<sunrealtype>(directions_[i]) * before <= 0 &&
         (after == 0 || before * after < 0);
}

bool RootChecks::any_crosses(const Values& before, const sunrealtype* after) const {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (crosses(i, before[i], after[i])) return true;
  }
  return false;
}

/// `end.g` holds the values at `to`.
int RootChecks::show_crossing(const Call& end, sunrealtype from, sunrealtype to) {
  // After a crossing in the direction that is not watched, ARKODE still holds the sign before it,
  // and would overlook this one. It takes the signs anew only at a root, so it is given one.
  for (decoy_ = 0; decoy_ < values_.size(); ++decoy_) {
    if (!crosses(decoy_, latest_[decoy_], end.g[decoy_]) ||
        (values_[decoy_] > 0) == (latest_[decoy_] > 0))
      continue;
    const int watched = std::exchange(directions_[decoy_], 0);
    arkode_.set_root_directions(directions_.data());
    directions_[decoy_] = watched;
    show_ = Show::kDecoy;
    time_ = from;
    return show_decoy(end);
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    // ARKODE would take a 0 for a root at the very time that it asks for.
    if (to != end.t && end.g[i] == 0 && crosses(i, latest_[i], 0)) end.g[i] = -latest_[i];
    latest_[i] = end.g[i];
  }
  show_ = Show::kFrozen;
  time_ = to;
  return 0;
}

// ARKODE's search may be cut short by a failure, and is then taken up where it has come to.
int RootChecks::narrow(const Call& call) {
  const int flag = evaluate(call);
  if (flag == 0 && !any_crosses(values_, call.g)) note_checked(call);
  return flag;
}

int RootChecks::show_decoy(const Call& call) const {
  for (std::size_t i = 0; i < values_.size(); ++i)
    call.g[i] = values_[i] == 0 && !dormant_[i] ? 1 : values_[i];
  call.g[decoy_] = (values_[decoy_] > 0 ? 1 : -1) * (time_ - call.t) / (time_ - checked_);
  return 0;
}

void RootChecks::note_checked(const Call& call) {
  known_ = true;
  checked_ = call.t;
  std::copy_n(call.g, values_.size(), values_.begin());
}

}  // namespace arkpairs
