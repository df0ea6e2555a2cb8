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
  const bool needed = rules_.watch_step_callback || rules_.check_roots ||
                      (rules_.defer_last_stage && own.stage != nullptr);
  const Callbacks* wrappers = needed ? wrappers_.bind(*this) : nullptr;
  Callbacks wanted = own;
  if (wrappers != nullptr) {
    if (rules_.check_roots) wanted.roots = wrappers->roots;
    if (own.stage != nullptr) wanted.stage = wrappers->stage;
    if (own.step != nullptr) wanted.step = wrappers->step;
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
  arkode_.set_callbacks(wanted, held_, roots_.count());
  held_ = wanted;
}

// The last stage may become the solution. A deferred one is evaluated at the step's end, which
// ARKODE then forms without this callback.
int Relay::after_stage(sunrealtype t, N_Vector y, void* user_data) {
  const auto callback = [&] { return settings_.callbacks.stage(t, y, user_data); };
  if (log_.expects_last_stage() && (rules_.check_roots || may_defer()))
    return watch(y, touched_, callback);
  touched_ = touched_ || !log_.expects_stage() || log_.expects_last_stage();
  return callback();
}

int Relay::after_step(sunrealtype t, N_Vector y, void* user_data) {
  const auto callback = [&] { return settings_.callbacks.step(t, y, user_data); };
  bool changed = !rules_.check_roots && (deferred_ || !rules_.watch_step_callback);
  const int flag = changed ? callback() : watch(y, changed, callback);
  touched_ = touched_ || changed;
  if (!rules_.watch_step_callback) return flag;
  set_stale(changed || deferred_);
  if (changed) end_.known = false;
  return flag;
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
