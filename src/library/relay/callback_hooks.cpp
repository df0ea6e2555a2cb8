#include "library/relay/callback_hooks.hpp"

#include <atomic>
#include <cassert>

#include "library/diagnostics.hpp"
#include "library/relay/relay.hpp"

namespace arkpairs {
namespace {

int idle_callback(sunrealtype /*t*/, N_Vector /*y*/, void* /*user_data*/) { return 0; }

void warn_of_unchecked_roots() {
  static std::atomic<bool> warned{false};
  const bool warned_before = warned.exchange(true);
  if (warned_before) return;
  report_warning(
      "too many integrators with callbacks are inside Evolve at once; the others look for roots "
      "only at step ends");
}

}  // namespace

void CallbackHooks::wrap() {
  const Rules& rules = relay_.rules();
  const bool watches_step_end =
      rules.watch_step_callback || (rules.move_step_callback && guard_.may_be_stale());
  const bool puts_off_pre_rhs = rules.answer_interior && user_.pre_rhs != nullptr;
  const bool watches_last_stage = rules.defer_last_stage && user_.stage != nullptr;
  const bool needed =
      watches_step_end || puts_off_pre_rhs || watches_last_stage || rules.check_roots;
  if (needed) wrappers_.take(*this);
  lacks_wrappers_ = needed && !wrappers_.is_taken();

  Callbacks wanted = user_;
  if (needed && wrappers_.is_taken()) {
    const Callbacks& wrappers = wrapper_set_at(wrappers_.index());
    if (rules.check_roots) wanted.roots = wrappers.roots;
    if (user_.stage != nullptr || rules.move_step_callback) wanted.stage = wrappers.stage;
    if (user_.step != nullptr) wanted.step = wrappers.step;
    if (user_.pre_step != nullptr) wanted.pre_step = wrappers.pre_step;
    if (watches_step_end) wanted.post_step = wrappers.post_step;
    if (puts_off_pre_rhs) wanted.pre_rhs = wrappers.pre_rhs;
  }
  if (rules.add_step_callback) wanted.step = idle_callback;
  hand_over(wanted);
  if (wanted.roots == user_.roots) roots_.lose_track();

  // A callback that is not watched counts as one that changes the state.
  if (lacks_wrappers_ && rules.watch_step_callback) guard_.mark_stale();
  if (lacks_wrappers_ && rules.check_roots) warn_of_unchecked_roots();
}

void CallbackHooks::unwrap() {
  hand_over(user_);
  wrappers_.release();
}

void CallbackHooks::hand_over(const Callbacks& wanted) {
  const Callbacks held = held_;
  held_ = wanted;
  if (wanted.roots != held.roots) ARKPAIRS_BYPASS(arkode_, RootInit, roots_.count(), wanted.roots);
  if (wanted.stage != held.stage) ARKPAIRS_BYPASS(arkode_, SetPostprocessStageFn, wanted.stage);
  if (wanted.step != held.step) ARKPAIRS_BYPASS(arkode_, SetPostprocessStepFn, wanted.step);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
  if (wanted.pre_step != held.pre_step) ARKPAIRS_BYPASS(arkode_, SetPreStepFn, wanted.pre_step);
  if (wanted.post_step != held.post_step) ARKPAIRS_BYPASS(arkode_, SetPostStepFn, wanted.post_step);
  if (wanted.pre_rhs != held.pre_rhs) ARKPAIRS_BYPASS(arkode_, SetPreRhsFn, wanted.pre_rhs);
#endif
}

// ReInit starts the count of attempts afresh, so an old number could come up again.
void CallbackHooks::restart() {
  stage_count_.reset();
  attempt_with_moved_callback_.reset();
}

int CallbackHooks::correct_flag(int flag) {
  if (!moved_callback_failed_) return flag;
  moved_callback_failed_ = false;
  return ARK_POSTPROCESS_STEP_FAIL;
}

int CallbackHooks::on_roots(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data) {
  assert(wrappers_.is_taken());
  return roots_.call({t, y, g, user_data});
}

// With FSAL, ARKODE runs the step callback at the last stage, and without it at the step's end. It
// tests for FSAL in both places. In an attempt that began with FSAL hidden and ends with it shown,
// it therefore runs the callback in neither, and we must.
bool CallbackHooks::step_callback_is_owed() const {
  if (!relay_.rules().move_step_callback) return false;
  const long attempt = arkode_.attempts();
  return guard_.was_shown_during(attempt) && attempt_with_moved_callback_ != attempt;
}

// ARKODE runs no stage callback for the first stage.
void CallbackHooks::count_stage() {
  const long attempt = arkode_.attempts();
  if (stage_count_ && stage_count_->attempt == attempt) {
    ++stage_count_->stage;
  } else {
    stage_count_ = StageCount{attempt, 2};
  }
}

int CallbackHooks::on_stage(sunrealtype t, N_Vector y, void* user_data) {
  if (relay_.rules().move_step_callback) count_stage();
  if (step_callback_is_owed() && stage_count_->stage == arkode_.table()->stages) {
    attempt_with_moved_callback_ = stage_count_->attempt;
    const int flag = on_step(t, y, user_data);
    moved_callback_failed_ = flag != 0;
    return flag;
  }
  if (user_.stage == nullptr) return 0;
  // The last stage may become the solution. A deferred one is evaluated at the step's end, which
  // ARKODE then forms without this callback.
  const bool watched = slopes_.log().expects_last_stage() &&
                       (relay_.rules().check_roots || relay_.may_defer_last_stage());
  return run_inside_step(y, watched, [&] { return user_.stage(t, y, user_data); });
}

int CallbackHooks::on_step(sunrealtype t, N_Vector y, void* user_data) {
  const auto callback = [&] { return user_.step(t, y, user_data); };
  // The last stage is then evaluated at the changed state, and so does not become stale.
  if (kStepCallbackPrecedesLastStage)
    return run_inside_step(y, relay_.rules().check_roots, callback);
  return run_at_step_end(y, true, callback);
}

int CallbackHooks::on_post_step(sunrealtype t, N_Vector y, long step, void* user_data) {
  // The step callback is still owed here only if the stage wrapper has missed the last stage.
  const bool owed = step_callback_is_owed();
  return run_at_step_end(y, owed || user_.post_step != nullptr, [&] {
    const int step_flag = owed ? user_.step(t, y, user_data) : 0;
    if (step_flag != 0) {
      moved_callback_failed_ = true;
      return -1;
    }
    return user_.post_step == nullptr ? 0 : user_.post_step(t, y, step, user_data);
  });
}

int CallbackHooks::on_pre_step(sunrealtype t, N_Vector y, long step, int attempt, void* user_data) {
  const StateWatch::Outcome outcome =
      watch_.run(y, [&] { return user_.pre_step(t, y, step, attempt, user_data); });
  if (outcome.may_have_changed) guard_.mark_stale_before_attempt();
  return outcome.flag;
}

// The function belongs only before calls that reach the program. It is put off if the relay is
// likely to answer the coming call, and prepare_call() makes up for a wrong guess.
int CallbackHooks::on_pre_rhs(sunrealtype t, N_Vector y, void* user_data) {
  pre_rhs_is_put_off_ = relay_.expects_to_answer_at(t);
  if (pre_rhs_is_put_off_) return 0;
  const bool watched =
      relay_.rules().check_roots && relay_.is_evolving() && slopes_.log().expects_last_stage();
  return run_inside_step(y, watched, [&] { return user_.pre_rhs(t, y, user_data); });
}

int CallbackHooks::make_up_for_pre_rhs(const RhsCall& call) {
  pre_rhs_is_put_off_ = false;
  return user_.pre_rhs(call.t, call.y, call.user_data);
}

template <class Callback>
int CallbackHooks::run_inside_step(N_Vector y, bool watched, const Callback& callback) {
  if (!watched) return callback();
  const StateWatch::Outcome outcome = watch_.run(y, callback);
  if (outcome.may_have_changed) slopes_.note_touch();
  return outcome.flag;
}

// This is where it is decided whether the next step may start from this one's last stage.
template <class Callback>
int CallbackHooks::run_at_step_end(N_Vector y, bool may_change_state, const Callback& callback) {
  const Rules& rules = relay_.rules();
  // A deferred last stage is stale whatever the callback does.
  const bool decides_staleness = rules.watch_step_callback && !slopes_.last_stage_is_deferred();
  const bool watched = may_change_state && (rules.check_roots || decides_staleness);
  const StateWatch::Outcome outcome =
      watched ? watch_.run(y, callback) : StateWatch::Outcome{callback(), false};
  if (outcome.may_have_changed) slopes_.note_touch();
  if (!rules.watch_step_callback && !guard_.may_be_stale()) return outcome.flag;

  if (outcome.may_have_changed) slopes_.end().forget();
  const bool stale = outcome.may_have_changed || slopes_.last_stage_is_deferred() ||
                     relay_.settings().asks_for_stage;
  if (stale) {
    guard_.mark_stale();
  } else {
    guard_.mark_valid();
  }
  return outcome.flag;
}

}  // namespace arkpairs
