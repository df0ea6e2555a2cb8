#include "library/relay/step_slopes.hpp"

#include <cassert>
#include <cmath>
#include <utility>

namespace arkpairs {

void StepSlopes::use(const Method* method) {
  forget();
  method_ = method;
  if (method != nullptr) log_.resize(static_cast<std::size_t>(method->table->stages));
}

void StepSlopes::forget() {
  log_.abandon();
  start_.forget();
  end_.forget();
  deferred_ = false;
}

void StepSlopes::forbid_reuse() {
  start_.forbid_reuse();
  end_.forbid_reuse();
}

void StepSlopes::release_vectors() {
  forget();
  start_ = {};
  end_ = {};
  interior_ = {};
}

void StepSlopes::catch_up(long attempts, const Progress& now) {
  if (attempts != attempt_) {
    forget();
    attempt_ = attempts;
    steps_before_ = now.steps;
  }
  // The previous Evolve has ended inside an attempt, or after a rejected one.
  if (is_inside_attempt(now)) {
    log_.abandon();
    end_.forget();
  }
  attempt_is_running_ = false;
  next_start_ = now.t;
}

void StepSlopes::begin_attempt(long attempt, long steps) {
  if (attempt != attempt_ + 1) forget();
  // After a rejected attempt the start slope stands. Otherwise the end slope takes its place, be
  // it that of an accepted step or one that ARKODE has asked for between two Evolves.
  const bool step_was_accepted = steps != steps_before_;
  if (step_was_accepted || (!attempt_is_running_ && end_.is_known())) std::swap(start_, end_);
  attempt_ = attempt;
  steps_before_ = steps;
  attempt_is_running_ = true;
  touched_ = false;
  end_.forget();
  for (InteriorSlope& slope : interior_) slope.formed = false;
  log_.open();
  fitted_step_.reset();
}

bool StepSlopes::fits_step_to(sunrealtype t) const {
  return start_.is_known() && log_.fits(method_->table->c, start_.time(), t - start_.time());
}

bool StepSlopes::shows_last_step(const Progress& now) const {
  if (!log_.complete() || !start_.is_known() || now.steps != steps_before_ + 1) return false;
  const sunrealtype start = now.t - now.last_step;
  const bool starts_there = std::abs(start - start_.time()) <= time_slack(now.t, now.last_step);
  if (!starts_there) return false;
  if (fitted_step_ == now.last_step) return true;
  if (!log_.fits(method_->table->c, start_.time(), now.last_step)) return false;
  fitted_step_ = now.last_step;
  return true;
}

std::optional<std::size_t> StepSlopes::interior_slope_at(sunrealtype t, const Progress& now) const {
  const std::array<sunrealtype, 2> times = interior_slope_times(now.t, now.last_step);
  if (t != times[0] && t != times[1]) return std::nullopt;
  if (!end_.is_known() || !shows_last_step(now)) return std::nullopt;
  return t == times[0] ? 0 : 1;
}

N_Vector StepSlopes::interior_slope(std::size_t which, N_Vector pattern) {
  assert(log_.complete() && start_.is_known() && end_.is_known());
  InteriorSlope& slope = interior_[which];
  if (slope.formed) return slope.vector.get();
  N_Vector sum = slope.vector.like(pattern);
  if (sum == nullptr) return nullptr;
  const std::vector<sunrealtype>& weights = method_->slope_weights[which];
  const int flag = N_VLinearCombination(static_cast<int>(weights.size()),
                                        const_cast<sunrealtype*>(weights.data()),
                                        log_.slopes(start_.vector(), end_.vector()), sum);
  slope.formed = flag == 0;
  return slope.formed ? sum : nullptr;
}

}  // namespace arkpairs
