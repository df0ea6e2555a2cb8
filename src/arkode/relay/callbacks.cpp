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
  ARKPostProcessFn stage = settings_.stage_callback;
  ARKPostProcessFn step = settings_.step_callback;
  const bool watch_stages = rules_.defer_last_stage && stage != nullptr;
  const WrapperSet* wrappers = watch_stages || rules_.watch_step_callback || rules_.check_roots
                                   ? wrappers_.bind(*this)
                                   : nullptr;
  if (wrappers != nullptr && watch_stages) stage = wrappers->stage;
  if (wrappers != nullptr && rules_.watch_step_callback) step = wrappers->step;
  // A callback that is not watched counts as one that changes the state.
  steps_unwatched_ = wrappers == nullptr && rules_.watch_step_callback;
  if (steps_unwatched_) set_stale(true);
  if (rules_.add_step_callback) step = idle_callback;
  wrapped_ = wrapped_ || stage != settings_.stage_callback || step != settings_.step_callback;
  if (wrapped_) arkode_.set_callbacks(stage, step);
  wrap_roots(wrappers != nullptr && rules_.check_roots ? wrappers->roots : nullptr);
  if (!roots_wrapped_) roots_.lose_track();
  if (!roots_wrapped_ && rules_.check_roots) warn_of_unchecked_roots();
}

void Relay::wrap_roots(ARKRootFn wrapper) {
  const bool was_wrapped = std::exchange(roots_wrapped_, wrapper != nullptr);
  if (roots_.function() == nullptr || !(was_wrapped || roots_wrapped_)) return;
  arkode_.set_root_functions(roots_.count(), roots_wrapped_ ? wrapper : roots_.function());
}

void Relay::unwrap_callbacks() {
  if (std::exchange(wrapped_, false))
    arkode_.set_callbacks(settings_.stage_callback, settings_.step_callback);
  wrap_roots(nullptr);
  wrappers_.release();
}

// A deferred last stage is evaluated at the step's end, which ARKODE then forms without this.
int Relay::after_stage(sunrealtype t, N_Vector y, void* user_data) {
  const ARKPostProcessFn callback = settings_.stage_callback;
  return may_defer() ? watch(callback, t, y, user_data, last_stage_untouched_)
                     : callback(t, y, user_data);
}

int Relay::after_step(sunrealtype t, N_Vector y, void* user_data) {
  if (deferred_) return settings_.step_callback(t, y, user_data);
  bool idle = false;
  const int flag = watch(settings_.step_callback, t, y, user_data, idle);
  set_stale(!idle);
  if (!idle) end_.known = false;
  return flag;
}

int Relay::watch(ARKPostProcessFn callback, sunrealtype t, N_Vector y, void* user_data,
                 bool& idle) {
  Slope& spare = interior_[0];  // No interpolation uses it during a step.
  spare.known = false;
  if (!spare.allocate_like(y)) return -1;
  N_Vector change = spare.vector.get();
  N_VScale(1, y, change);
  const int flag = callback(t, y, user_data);
  if (flag != 0) return flag;
  N_VLinearSum(1, y, -1, change, change);
  // The one norm that ARKODE always requires. These weights keep a tiny change's square above 0.
  Slope& weights = interior_[1];
  weights.known = false;
  if (!weights.allocate_like(y)) return -1;
  N_VConst(std::sqrt(std::sqrt(std::numeric_limits<sunrealtype>::max())), weights.vector.get());
  idle = N_VWrmsNorm(change, weights.vector.get()) == 0;
  return 0;
}

}  // namespace arkpairs
