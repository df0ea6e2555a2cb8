// What becomes of each call of the right-hand side.
#include <utility>

#include "arkode/relay/relay.hpp"

namespace arkpairs {
namespace {

constexpr int kUnrecoverable = -1;

}  // namespace

/// Thunk i calls this with slot i.
extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot) {
  return Slot<kThunkCount>::relay_at(slot).call(t, y, ydot, user_data);
}

int Relay::route(const Call& call) {
  const long attempt = arkode_.attempts();
  // Within an attempt, ARKODE has already decided where its first stage comes from.
  if (stale_ && attempt != stale_attempt_) show_fsal_for_attempt();
  if (!rules_.saves() || caller_ == Caller::kUnknown) {
    forget();
    return forward(call);
  }
  const bool evolving = caller_ == Caller::kEvolve;
  if (attempt != attempt_) return evolving ? begin_attempt(call, attempt) : forward(call);
  if (evolving && log_.expects_stage()) return stage_slope(call);

  const Progress now = arkode_.progress();
  if (!attempt_running_ || now.steps != steps_before_) return between_steps(call, now);
  if (!evolving) return forward(call);  // GetDky, from a callback.
  // Before 6.7 the end slope is found before the step is counted.
  if (!kEndSlopeIsLazy && log_.complete()) return slope_at_point(call, end_, rules_.reuse_slope);
  forget();
  return forward(call);
}

int Relay::begin_attempt(const Call& call, long attempt) {
  if (attempt != attempt_ + 1) forget();
  const long steps = arkode_.progress().steps;
  // After a rejected attempt the first stage stands.
  if (steps != steps_before_ || (!attempt_running_ && end_.known)) std::swap(start_, end_);
  attempt_ = attempt;
  steps_before_ = steps;
  attempt_running_ = true;
  end_.known = interior_[0].known = interior_[1].known = touched_ = false;
  log_.open();
  const bool first_stage =
      repeats_first_stage(settings_.stepper) || call.y != output_ || call.t == reached_;
  return first_stage ? slope_at_point(call, start_, rules_.reuse_slope) : stage_slope(call);
}

// ARKODE builds stages in the application's output vector, and holds the point that it has reached
// in one of its own. Interpolants may be in either.
int Relay::between_steps(const Call& call, const Progress& now) {
  if (call.y != output_ && call.t == now.t) return slope_at_point(call, end_, false);
  if (result_unused_) {
    N_VConst(0, call.ydot);
    ++answered_;
    return 0;
  }
  if (log_.holds(call.ydot)) log_.abandon();
  const std::optional<std::size_t> which = interior_slope_at(call.t, now);
  return which ? interior_slope(call, *which) : forward(call);
}

int Relay::slope_at_point(Call call, Slope& slope, bool may_reuse) {
  if (may_reuse && slope.known && slope.reusable && slope.t == call.t &&
      slope.user_data == call.user_data) {
    return answer(call, slope);
  }
  if (std::exchange(deferred_, false) &&
      std::abs(call.t - log_.last_time()) <= time_slack(call.t, 0)) {
    call.t = log_.last_time();  // Just short of a stop time, at which f may jump.
    ++made_up_;
  }
  return forward_and_keep(call, slope);
}

int Relay::stage_slope(const Call& call) {
  if (call.y != output_) {
    forget();
    return forward(call);
  }
  const bool last = log_.expects_last_stage();
  const bool defer = may_defer() && !touched_ && !unwrapped_;
  log_.add(call.t, call.ydot);
  if (last) reached_ = call.t;
  deferred_ = defer && log_.fits(method_->table->c, start_.t, call.t - start_.t) &&
              !estimates_error_of_fixed_steps(arkode_.memory, call.ydot);
  if (deferred_) {
    if (!rules_.move_step_callback) set_stale(true);  // Otherwise once the step is accepted.
    N_VConst(0, call.ydot);                           // Its weight is 0.
    ++answered_;
    return 0;
  }
  const int flag = last ? forward_and_keep(call, end_) : forward(call);
  if (last) end_.reusable = rules_.reuse_last_stage;
  if (flag != 0) log_.abandon();
  return flag;
}

bool Relay::may_defer() const {
  return rules_.defer_last_stage && log_.expects_last_stage() && start_.known &&
         steps_before_ == restart_step_;
}

// ARKODE's quartic is fixed by both ends of the step, both slopes, and the slope at t_n - h/3; its
// quintic also takes that at t_n - 2h/3. The stages give them only if they are the last step's.
bool Relay::log_shows_last_step(const Progress& now) const {
  return log_.complete() && start_.known && now.steps == steps_before_ + 1 &&
         std::abs(now.t - now.last_step - start_.t) <= time_slack(now.t, now.last_step) &&
         log_.fits(method_->table->c, start_.t, now.last_step);
}

// A stale end slope is the next step's first stage, which ARKODE then asks for a little earlier.
bool Relay::may_look_inside(const Progress& now) const {
  if (kOutputMayPassToStopTime && stop_time == now.t) return false;
  return rules_.check_roots && !touched_ && (end_.known || stale_) && log_shows_last_step(now);
}

std::optional<std::size_t> Relay::interior_slope_at(sunrealtype t, const Progress& now) const {
  const bool first = t == now.t - now.last_step / 3;
  if (!first && t != now.t - now.last_step * 2 / 3) return {};
  if (!rules_.answer_interior || !end_.known || !log_shows_last_step(now)) return {};
  return first ? 0 : 1;
}

int Relay::interior_slope(const Call& call, std::size_t which) {
  Slope& slope = interior_[which];
  if (!slope.known) {
    if (!slope.allocate_like(call.ydot)) return kUnrecoverable;
    const std::vector<sunrealtype>& weights = method_->slope_weights[which];
    slope.known = N_VLinearCombination(
                      static_cast<int>(weights.size()), const_cast<sunrealtype*>(weights.data()),
                      log_.slopes(start_.vector.get(), end_.vector.get()), slope.vector.get()) == 0;
  }
  return slope.known ? answer(call, slope) : kUnrecoverable;
}

int Relay::forward_and_keep(const Call& call, Slope& slope) {
  slope.known = false;
  const int flag = forward(call);
  if (flag != 0) return flag;
  if (!slope.allocate_like(call.ydot)) return kUnrecoverable;
  N_VScale(1, call.ydot, slope.vector.get());
  slope.known = true;
  slope.reusable = rules_.reuse_slope;
  slope.t = call.t;
  slope.user_data = call.user_data;
  return 0;
}

int Relay::answer(const Call& call, const Slope& slope) {
  ++answered_;
  unprepared_ = false;
  N_VScale(1, slope.vector.get(), call.ydot);
  return 0;
}

}  // namespace arkpairs
