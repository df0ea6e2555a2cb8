// Puts wrappers around the program's callbacks while Evolve runs, and finds out whether they change
// the state.
#include <atomic>
#include <cmath>
#include <limits>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/relay/relay.hpp"

namespace arkpairs {
namespace {

int idle_callback(sunrealtype /*t*/, N_Vector /*y*/, void* /*user_data*/) { return 0; }

void warn_of_unchecked_roots() {
  static std::atomic<bool> said{false};
  if (said.exchange(true)) return;
  report_warning(
      "too many integrators with callbacks are inside Evolve at once; the others look for roots "
      "only at step ends");
}

}  // namespace

void Relay::wrap_callbacks() {
  const Callbacks& own = settings_.callbacks;
  const bool watched = rules_.watch_step_callback || (rules_.move_step_callback && stale_);
  const bool prepared = rules_.answer_interior && own.pre_rhs != nullptr;
  const bool needed = watched || prepared || rules_.check_roots ||
                      (rules_.defer_last_stage && own.stage != nullptr);
  const Callbacks* wrappers =
      needed && wrappers_.take(*this) ? &wrapper_set_at(wrappers_.index()) : nullptr;
  Callbacks wanted = own;
  if (wrappers != nullptr) {
    if (rules_.check_roots) wanted.roots = wrappers->roots;
    if (own.stage != nullptr || rules_.move_step_callback) wanted.stage = wrappers->stage;
    if (own.step != nullptr) wanted.step = wrappers->step;
    if (own.pre_step != nullptr) wanted.pre_step = wrappers->pre_step;
    if (watched) wanted.post_step = wrappers->post_step;
    if (prepared) wanted.pre_rhs = wrappers->pre_rhs;
  }
  if (rules_.add_step_callback) wanted.step = idle_callback;
  hand_over(wanted);
  if (wanted.roots == own.roots) roots_.lose_track();
  unwrapped_ = needed && wrappers == nullptr;
  // A callback that is not watched counts as one that changes the state.
  if (unwrapped_ && rules_.watch_step_callback) set_stale(true);
  if (unwrapped_ && rules_.check_roots) warn_of_unchecked_roots();
}

void Relay::hand_over(const Callbacks& wanted) {
  const Callbacks held = std::exchange(held_, wanted);
  if (wanted.roots != held.roots) ARKPAIRS_BYPASS(arkode_, RootInit, roots_.count(), wanted.roots);
  if (wanted.stage != held.stage) ARKPAIRS_BYPASS(arkode_, SetPostprocessStageFn, wanted.stage);
  if (wanted.step != held.step) ARKPAIRS_BYPASS(arkode_, SetPostprocessStepFn, wanted.step);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
  if (wanted.pre_step != held.pre_step) ARKPAIRS_BYPASS(arkode_, SetPreStepFn, wanted.pre_step);
  if (wanted.post_step != held.post_step) ARKPAIRS_BYPASS(arkode_, SetPostStepFn, wanted.post_step);
  if (wanted.pre_rhs != held.pre_rhs) ARKPAIRS_BYPASS(arkode_, SetPreRhsFn, wanted.pre_rhs);
#endif
}

// ARKODE found FSAL hidden as the attempt began, and finds it shown as it ends.
bool Relay::step_callback_owed() const {
  return rules_.move_step_callback && shown_in_attempt_ == arkode_.attempts();
}

int Relay::after_stage(sunrealtype t, N_Vector y, void* user_data) {
  if (rules_.move_step_callback) {
    const long attempt = arkode_.attempts();
    stages_seen_ = std::exchange(counted_attempt_, attempt) == attempt ? stages_seen_ + 1 : 2;
  }
  if (step_callback_owed() && stages_seen_ == arkode_.table()->stages) {
    shown_in_attempt_ = -1;
    const int flag = after_step(t, y, user_data);
    return moved_callback_failed_ = flag != 0, flag;
  }
  if (settings_.callbacks.stage == nullptr) return 0;
  const auto callback = [&] { return settings_.callbacks.stage(t, y, user_data); };
  // The last stage may become the solution. A deferred one is evaluated at the step's end, which
  // ARKODE then forms without this callback.
  const bool matters = log_.expects_last_stage() && (rules_.check_roots || may_defer());
  return matters ? watch(y, touched_, callback) : callback();
}

int Relay::after_step(sunrealtype t, N_Vector y, void* user_data) {
  const auto callback = [&] { return settings_.callbacks.step(t, y, user_data); };
  if (!kStepCallbackPrecedesLastStage) return end_step(y, true, callback);
  return rules_.check_roots ? watch(y, touched_, callback) : callback();
}

int Relay::after_accepted_step(sunrealtype t, N_Vector y, long step, void* user_data) {
  const Callbacks& own = settings_.callbacks;
  const bool owed = step_callback_owed();  // Only if the last stage was missed.
  return end_step(y, owed || own.post_step != nullptr, [&] {
    if (owed && own.step(t, y, user_data) != 0) return moved_callback_failed_ = true, -1;
    return own.post_step == nullptr ? 0 : own.post_step(t, y, step, user_data);
  });
}

template <class Callback>
int Relay::end_step(N_Vector y, bool present, const Callback& callback) {
  const bool matters =
      present && (rules_.check_roots || (rules_.watch_step_callback && !deferred_));
  bool changed = false;
  const int flag = matters ? watch(y, changed, callback) : callback();
  touched_ = touched_ || changed;
  if (!rules_.watch_step_callback && !stale_) return flag;
  set_stale(changed || deferred_ || settings_.asks_for_stage);
  if (changed) end_.known = false;
  return flag;
}

int Relay::before_attempt(sunrealtype t, N_Vector y, long step, int attempt, void* user_data) {
  bool changed = false;
  const int flag = watch(
      y, changed, [&] { return settings_.callbacks.pre_step(t, y, step, attempt, user_data); });
  if (changed) set_stale(true), --stale_attempt_;  // This attempt has been counted, but not begun.
  return flag;
}

// If the call is not answered after all, forward() makes up for this.
int Relay::before_call(sunrealtype t, N_Vector y, void* user_data) {
  unprepared_ = arkode_.attempts() == attempt_ && interior_slope_at(t, arkode_.progress());
  if (unprepared_) return 0;
  const auto callback = [&] { return settings_.callbacks.pre_rhs(t, y, user_data); };
  const bool matters =
      rules_.check_roots && caller_ == Caller::kEvolve && log_.expects_last_stage();
  return matters ? watch(y, touched_, callback) : callback();
}

/// Raises `changed` unless the callback succeeds and leaves `y` as it was.
template <class Callback>
int Relay::watch(N_Vector y, bool& changed, const Callback& callback) {
  const bool before = std::exchange(changed, true);
  auto& [change, weights] = interior_;  // No interpolation uses them during a step.
  change.known = weights.known = false;
  if (!change.allocate_like(y) || !weights.allocate_like(y)) return -1;
  N_VScale(1, y, change.vector.get());
  if (const int flag = callback(); flag != 0) return flag;
  N_VLinearSum(1, y, -1, change.vector.get(), change.vector.get());
  // The one norm that ARKODE always requires. These weights keep a tiny change's square above 0.
  N_VConst(std::sqrt(std::sqrt(std::numeric_limits<sunrealtype>::max())), weights.vector.get());
  changed = N_VWrmsNorm(change.vector.get(), weights.vector.get()) != 0 || before;
  return 0;
}

}  // namespace arkpairs
