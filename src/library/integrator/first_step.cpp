#include "library/integrator/first_step.hpp"

#include <algorithm>
#include <cmath>

namespace arkpairs {

void FirstStep::note_user_step(std::optional<sunrealtype> step) {
  user_step_ = step;
  holds_bound_ = false;
  has_begun_ = false;
}

// ARKODE reports a first step of 0 from when it drops one until it begins with another.
void FirstStep::note_unseen_change() {
  const bool holds_step = holds_bound_ || user_step_.value_or(0) != 0;
  if (has_begun_ && holds_step && arkode_.progress().first_step == 0) note_user_step(0);
}

void FirstStep::start() {
  if (holds_bound_) ARKPAIRS_BYPASS(arkode_, SetInitStep, user_step_.value_or(0));
  note_user_step(user_step_);
  restart_time_ = arkode_.progress().t;
  return_time_ = restart_time_;
  longest_stretch_ = 0;
}

void FirstStep::note_restart(sunrealtype t, sunrealtype scale) {
  const bool steps_back = (t - restart_time_) * (return_time_ - t) > 0;
  const sunrealtype stretch_end = steps_back ? t : return_time_;
  longest_stretch_ = std::max(longest_stretch_, std::abs(stretch_end - restart_time_));
  bound_is_due_ = !returned_at_step_end_ || t != return_time_;
  scale_ = scale > 0 ? scale : 1;
  restart_time_ = t;
  return_time_ = t;
}

void FirstStep::before_evolve(sunrealtype tout, bool wanted) {
  note_unseen_change();
  const bool is_due = bound_is_due_;
  bound_is_due_ = false;
  if (!is_due || !wanted || !user_step_) return;
  const std::optional<sunrealtype> bound = bound_for(tout, arkode_.progress());
  if (!bound) return;
  ARKPAIRS_BYPASS(arkode_, SetInitStep, *bound);
  // ARKODE cannot have run in this direction with the program's step, so it has dropped that.
  if (*user_step_ * *bound < 0) user_step_ = 0;
  holds_bound_ = true;
  has_begun_ = false;
}

std::optional<sunrealtype> FirstStep::bound_for(sunrealtype tout, const Progress& now) const {
  const bool keeps_a_step = now.first_step != 0 && (tout - now.t) * now.next_step > 0;
  if (!keeps_a_step || longest_stretch_ <= time_slack(now.t, 0)) return std::nullopt;
  const sunrealtype next = std::abs(scale_ == 1 ? now.next_step : scale_ * now.last_step);
  // After a root, ARKODE reports the last step as the next, and keeps the growth to itself.
  const bool last_was_too_long =
      std::abs(now.last_step) > longest_stretch_ + time_slack(now.t, longest_stretch_);
  if (next <= 2 * longest_stretch_ && !last_was_too_long) return std::nullopt;
  return std::copysign(std::min(next, 2 * longest_stretch_), now.next_step);
}

void FirstStep::after_evolve(int flag, const sunrealtype* tret, int task) {
  if (flag < 0) return;
  return_time_ = *tret;
  returned_at_step_end_ = flag == ARK_SUCCESS && task == ARK_ONE_STEP;
  has_begun_ = true;
}

}  // namespace arkpairs
