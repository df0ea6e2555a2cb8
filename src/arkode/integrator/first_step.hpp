// Bounds the step that a Reset keeps. Reset drops the unused part of a step but not its growth, so
// where the estimate vanishes, as on a parabola or at rest, the steps would run away.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "arkode/handle.hpp"

namespace arkpairs {

class FirstStep {
 public:
  explicit FirstStep(const Handle& arkode) : arkode_(arkode) {}

  /// The program has set one, or 0 for ARKODE's guess. If it is not known, nothing is bounded.
  void note_own(std::optional<sunrealtype> step) {
    own_ = step;
    replaced_ = taken_ = false;
  }
  /// ARKODE also drops the step by itself, as when the direction changes.
  void note_unseen_change() {
    const bool may_return = replaced_ || own_.value_or(0) != 0;
    if (taken_ && may_return && arkode_.progress().first_step == 0) note_own(0);
  }

  /// After Create or ReInit, which would otherwise begin with the latest bound.
  void start() {
    if (replaced_) ARKPAIRS_BYPASS(arkode_, SetInitStep, own_.value_or(0));
    note_own(own_);
    restarted_ = returned_ = arkode_.progress().t;
    longest_ = 0;
  }

  /// After Reset or Resize. Resize may also scale the last step, to give the next.
  void note_restart(sunrealtype t, sunrealtype scale = 1) {
    scale_ = scale > 0 ? scale : 1;
    const bool steps_back = (t - restarted_) * (returned_ - t) > 0;
    longest_ = std::max(longest_, std::abs((steps_back ? t : returned_) - restarted_));
    due_ = !at_step_end_ || t != returned_;
    restarted_ = returned_ = t;
  }

  /// Cuts the step to twice the longest stretch that the run has gone without a Reset.
  void before_evolve(sunrealtype tout, bool wanted) {
    note_unseen_change();
    if (!std::exchange(due_, false) || !wanted) return;
    const Progress now = arkode_.progress();
    if (!own_ || now.first_step == 0 || longest_ <= time_slack(now.t, 0)) return;
    // After a root, ARKODE gives the last step for the next, and keeps the growth to itself.
    const sunrealtype next = std::abs(scale_ == 1 ? now.next_step : scale_ * now.last_step);
    const bool too_long =
        next > 2 * longest_ || std::abs(now.last_step) > longest_ + time_slack(now.t, longest_);
    if (!too_long || (tout - now.t) * now.next_step <= 0) return;
    ARKPAIRS_BYPASS(arkode_, SetInitStep,
                    std::copysign(std::min(next, 2 * longest_), now.next_step));
    // ARKODE cannot have run this way with the program's step, so it has dropped that.
    if (*own_ * now.next_step < 0) own_ = 0;
    replaced_ = true;
    taken_ = false;
  }

  void after_evolve(int flag, const sunrealtype* tret, int task) {
    if (flag < 0) return;
    returned_ = *tret;
    at_step_end_ = flag == ARK_SUCCESS && task == ARK_ONE_STEP;
    taken_ = true;
  }

 private:
  const Handle& arkode_;
  std::optional<sunrealtype> own_ = 0;
  bool replaced_ = false;  ///< ARKODE holds a bound in its place.
  bool taken_ = false;     ///< ARKODE has begun with the one that it holds.

  sunrealtype restarted_ = 0;
  sunrealtype returned_ = 0;
  sunrealtype longest_ = 0;
  sunrealtype scale_ = 1;
  bool at_step_end_ = false;  ///< The program has taken a whole step, and a Reset there drops none.
  bool due_ = false;
};

}  // namespace arkpairs
