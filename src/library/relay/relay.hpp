// Stands between ARKODE and the program's right-hand side, and carries out the rules. It answers a
// call itself only if a rule allows that and the calls that it has seen show what this one is.
//
// Invariant: a call that the relay is unsure of reaches the program, which is always right.
//
// relay.cpp has what happens around ARKODE's calls, and routing.cpp what becomes of each of them.
#pragma once

#include <optional>

#include "library/handle.hpp"
#include "library/methods/method.hpp"
#include "library/relay/callback_hooks.hpp"
#include "library/relay/fsal_guard.hpp"
#include "library/relay/rules.hpp"
#include "library/relay/step_slopes.hpp"
#include "library/roots/root_checks.hpp"

namespace arkpairs {

/// The calls of the right-hand side since Create or ReInit.
struct CallCounts {
  long forwarded = 0;
  long answered = 0;
  long made_up = 0;  ///< Of those answered, the deferred stages that ARKODE needed after all.

  long saved() const { return answered - made_up; }
};

class Relay {
 public:
  explicit Relay(const Handle& arkode);
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;

  /// ARKODE's call of the right-hand side.
  int call(const RhsCall& call) { return is_engaged() ? route(call) : forward(call); }
  /// The program's Evolve and GetDky. `real` is SUNDIALS' function.
  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  int query(QueryFunction real, sunrealtype t, int derivative, N_Vector result);

  /// Starts on a new problem, with the counts at zero. Unless `connected`, ARKODE calls `function`
  /// directly, and only the guards are at work.
  void attach(ARKRhsFn function, bool connected);
  /// ARKODE has a new table: that of `method`, or with null the program's own.
  void use(const Method* method);
  /// After Reset or ReInit, and before Resize.
  void restart();
  void release_vectors();

  template <class Change>
  void change_settings(const Change& change) {
    change(settings_);
    update_rules();
  }
  /// The program has given ARKODE this callback.
  template <class Callback>
  void set_callback(Callback Callbacks::*which, Callback callback) {
    hooks_.note_user_callback(which, callback);
    update_rules();
  }
  /// The program has given ARKODE these root functions, or with null none.
  void set_root_functions(int count, ARKRootFn function);

  const Settings& settings() const { return settings_; }
  const TableTraits& table_traits() const { return table_; }
  const Rules& rules() const { return rules_; }
  const CallCounts& counts() const { return counts_; }
  ARKRhsFn right_hand_side() const { return function_; }
  bool is_connected() const { return connected_; }
  /// Whether the program is inside Evolve or GetDky.
  bool is_busy() const { return activity_ != Activity::kNone; }
  bool is_evolving() const { return activity_ == Activity::kEvolve; }

  // What the callback hooks ask.
  bool may_defer_last_stage() const;
  bool expects_to_answer_at(sunrealtype t) const;

  // What the root checks ask.
  bool is_at_restart(const Progress& now) const { return now.steps == restart_step_.value_or(0); }
  /// Whether the last step can be interpolated for free, and no callback has made it jump.
  bool may_look_inside(const Progress& now) const;
  const StepSlopes& slopes() const { return slopes_; }
  /// GetDky, for our own use.
  int interpolate(sunrealtype t, int derivative, N_Vector result);
  /// Makes ARKODE evaluate the slope at a restart now. The first step then reuses it.
  int refresh_slope(sunrealtype t, N_Vector scratch);

 private:
  /// The call of ARKODE's from which the right-hand side is being called.
  enum class Activity { kNone, kEvolve, kQuery };
  class ActivityScope;

  /// While it is not, the program runs as if arkpairs were not there.
  bool is_engaged() const { return method_ != nullptr || guard_.may_be_stale(); }
  void begin_activity(Activity activity);
  void update_rules();

  int route(const RhsCall& call);
  bool may_show_fsal() const;
  int begin_attempt(const RhsCall& call, long attempt);
  int between_steps(const RhsCall& call, const Progress& now);
  int slope_at_point(RhsCall call, KeptSlope& slope, bool may_reuse);
  int stage_slope(const RhsCall& call);
  int last_stage_slope(const RhsCall& call);
  int forward_and_keep(const RhsCall& call, KeptSlope& slope, bool reusable);
  int forget_and_forward(const RhsCall& call);
  int answer(const RhsCall& call, N_Vector slope);
  int answer_with_zeros(const RhsCall& call);
  int forward(const RhsCall& call) {
    const int preparation = hooks_.prepare_call(call);
    if (preparation != 0) return -1;
    ++counts_.forwarded;
    return function_(call.t, call.y, call.ydot, call.user_data);
  }

  const Handle& arkode_;
  ARKRhsFn function_ = nullptr;
  bool connected_ = false;
  CallCounts counts_;

  const Method* method_ = nullptr;
  TableTraits table_;
  Settings settings_;
  Rules rules_;

  Activity activity_ = Activity::kNone;
  N_Vector output_ = nullptr;         ///< The vector that the program has passed to that call.
  bool is_refreshing_slope_ = false;  ///< The query that is running is refresh_slope's.
  /// The latest Evolve has ended where the program has a right to change its function.
  bool function_may_change_ = false;
  std::optional<long> restart_step_;  ///< ARKODE's count of steps at the latest restart.
  /// False once ARKODE is known to have taken a step since then, which spares asking it again.
  bool may_be_at_restart_ = true;

  FsalGuard guard_;
  StepSlopes slopes_;
  RootChecks roots_;
  CallbackHooks hooks_;
};

}  // namespace arkpairs
