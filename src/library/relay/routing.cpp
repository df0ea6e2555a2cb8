// What becomes of each call of the right-hand side. ARKODE does not say why it calls, so the relay
// tells from ARKODE's counts, the time and the vector:
//   - ARKODE builds the stages in the program's output vector;
//   - it holds the point that it has reached in a vector of its own;
//   - it interpolates into either.
#include <cmath>

#include "library/relay/relay.hpp"

namespace arkpairs {
namespace {

/// The flag for a vector operation that has failed. Forwarding the call instead would let one MPI
/// rank call the program while the others do not.
constexpr int kUnrecoverable = -1;

}  // namespace

/// Thunk i calls this with slot i.
extern "C" int arkpairs_call_slot(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data,
                                  std::size_t slot) {
  return ThunkSlot::owner_of(slot).call({t, y, ydot, user_data});
}

int Relay::route(const RhsCall& call) {
  const long attempt = arkode_.attempts();
  if (guard_.may_be_stale() && may_show_fsal()) guard_.note_call(attempt);
  if (!rules_.saves() || !is_busy()) return forget_and_forward(call);
  if (attempt != slopes_.attempt())
    return is_evolving() ? begin_attempt(call, attempt) : forward(call);
  if (is_evolving() && slopes_.log().expects_stage()) return stage_slope(call);

  const Progress now = arkode_.progress();
  if (!slopes_.is_inside_attempt(now)) return between_steps(call, now);
  if (!is_evolving()) return forward(call);  // A callback has called GetDky.
  // Before 6.7, ARKODE asks for the end slope before it counts the step.
  if (!kEndSlopeIsLazy && slopes_.log().complete())
    return slope_at_point(call, slopes_.end(), rules_.reuse_slope);
  return forget_and_forward(call);
}

// Once FSAL is shown, only the wrappers can hide it again, or run a step callback that ARKODE then
// skips. Without them it stays hidden, which costs one call a step.
bool Relay::may_show_fsal() const {
  return !hooks_.lacks_wrappers() && (!rules_.move_step_callback || is_evolving());
}

// With FSAL, the first call of an attempt is already for its second stage.
int Relay::begin_attempt(const RhsCall& call, long attempt) {
  slopes_.begin_attempt(attempt, arkode_.progress().steps);
  const bool is_first_stage =
      repeats_first_stage(settings_.stepper) || call.y != output_ || call.t == slopes_.next_start();
  if (is_first_stage) return slope_at_point(call, slopes_.start(), rules_.reuse_slope);
  return stage_slope(call);
}

int Relay::between_steps(const RhsCall& call, const Progress& now) {
  if (call.y != output_ && call.t == now.t) return slope_at_point(call, slopes_.end(), false);
  // refresh_slope() wants only the slope at the point reached, and discards its interpolant.
  if (is_refreshing_slope_) return answer_with_zeros(call);
  if (slopes_.log().holds(call.ydot)) slopes_.abandon_stages();
  const std::optional<std::size_t> which =
      rules_.answer_interior ? slopes_.interior_slope_at(call.t, now) : std::nullopt;
  if (!which) return forward(call);
  N_Vector slope = slopes_.interior_slope(*which, call.ydot);
  return slope == nullptr ? kUnrecoverable : answer(call, slope);
}

int Relay::slope_at_point(RhsCall call, KeptSlope& slope, bool may_reuse) {
  if (may_reuse && slope.can_answer(call)) return answer(call, slope.vector());
  const bool is_deferred_stage =
      slopes_.last_stage_is_deferred() &&
      std::abs(call.t - slopes_.log().last_time()) <= time_slack(call.t, 0);
  slopes_.end_deferral();
  if (is_deferred_stage) {
    // The stage's own time may be just short of a stop time, at which the function jumps.
    call.t = slopes_.log().last_time();
    ++counts_.made_up;
  }
  return forward_and_keep(call, slope, rules_.reuse_slope);
}

int Relay::stage_slope(const RhsCall& call) {
  if (call.y != output_) return forget_and_forward(call);
  if (slopes_.log().expects_last_stage()) return last_stage_slope(call);
  slopes_.end_deferral();
  slopes_.add_stage(call);
  const int flag = forward(call);
  if (flag != 0) slopes_.abandon_stages();
  return flag;
}

int Relay::last_stage_slope(const RhsCall& call) {
  const bool may_defer =
      may_defer_last_stage() && !slopes_.was_touched() && !hooks_.lacks_wrappers();
  slopes_.add_last_stage(call);
  bool defers = may_defer && slopes_.fits_step_to(call.t);
  // An error estimate would need the stage. Asking overwrites ydot, which is yet to be filled.
  if (defers) defers = !estimates_error_of_fixed_steps(arkode_.memory, call.ydot);
  if (defers) {
    slopes_.defer_last_stage();
    // Where a step callback may be moved, the hooks hide FSAL once the step is accepted.
    if (!rules_.move_step_callback) guard_.mark_stale();
    return answer_with_zeros(call);  // The stage's weight in the solution is 0.
  }
  slopes_.end_deferral();
  const int flag = forward_and_keep(call, slopes_.end(), rules_.reuse_last_stage);
  if (flag != 0) slopes_.abandon_stages();
  return flag;
}

// A program that restarts after every fixed step would never use that stage.
bool Relay::may_defer_last_stage() const {
  return rules_.defer_last_stage && slopes_.log().expects_last_stage() &&
         slopes_.start().is_known() && restart_step_ == slopes_.steps_before_attempt();
}

bool Relay::expects_to_answer_at(sunrealtype t) const {
  return rules_.answer_interior && arkode_.attempts() == slopes_.attempt() &&
         slopes_.interior_slope_at(t, arkode_.progress());
}

bool Relay::may_look_inside(const Progress& now) const {
  if (kOutputMayPassToStopTime && settings_.stop_time == now.t) return false;
  // A stale end slope is the next step's first stage, which ARKODE then only asks for earlier.
  const bool end_slope_is_free = slopes_.end().is_known() || guard_.may_be_stale();
  return rules_.check_roots && !slopes_.was_touched() && end_slope_is_free &&
         slopes_.shows_last_step(now);
}

int Relay::forward_and_keep(const RhsCall& call, KeptSlope& slope, bool reusable) {
  slope.forget();
  const int flag = forward(call);
  if (flag != 0) return flag;
  slope.keep(call, reusable);
  return slope.is_known() ? 0 : kUnrecoverable;
}

int Relay::forget_and_forward(const RhsCall& call) {
  slopes_.forget();
  return forward(call);
}

int Relay::answer(const RhsCall& call, N_Vector slope) {
  ++counts_.answered;
  hooks_.note_answered_call();
  N_VScale(1, slope, call.ydot);
  return 0;
}

int Relay::answer_with_zeros(const RhsCall& call) {
  ++counts_.answered;
  N_VConst(0, call.ydot);
  return 0;
}

}  // namespace arkpairs
