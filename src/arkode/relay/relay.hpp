// Stands between ARKODE and the application's right-hand side, and carries out the rules. It
// answers a call itself only if a rule allows that and the calls that it has seen show what this
// one is. Any other goes to the application, which is always right.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "arkode/handle.hpp"
#include "arkode/methods/method.hpp"
#include "arkode/owned_vector.hpp"
#include "arkode/roots/root_checks.hpp"
#include "arkode/relay/rules.hpp"
#include "arkode/relay/stage_log.hpp"
#include "arkode/thunks/thunks.hpp"

namespace arkpairs {

class Relay {
 public:
  explicit Relay(const Handle& arkode) : arkode_(arkode), roots_(arkode, *this) {
    settings_.stepper = arkode.stepper;
  }

  int call(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
    const Call request{t, y, ydot, user_data};
    return engaged() ? route(request) : forward(request);
  }
  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  int query(QueryFunction real, sunrealtype t, int derivative, N_Vector result);

  // For the wrappers.
  int after_stage(sunrealtype t, N_Vector y, void* user_data);
  int after_step(sunrealtype t, N_Vector y, void* user_data);
  int before_attempt(sunrealtype t, N_Vector y, long step, int attempt, void* user_data);
  int after_accepted_step(sunrealtype t, N_Vector y, long step, void* user_data);
  int before_call(sunrealtype t, N_Vector y, void* user_data);
  int check_roots(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data) {
    return roots_.call({t, y, g, user_data});
  }

  // For the root checks, while Evolve runs.
  bool is_at_restart(const Progress& now) const { return now.steps == std::max(restart_step_, 0L); }
  /// Makes ARKODE evaluate its first stage now. Gives 0, or -1 if that fails.
  int refresh_slope(sunrealtype t, N_Vector pattern);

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
    apply_settings();
  }
  /// After the program has given one to ARKODE, in place of any wrapper.
  template <class Callback>
  void set_callback(Callback Callbacks::*which, Callback callback) {
    held_.*which = settings_.callbacks.*which = callback;
    apply_settings();
  }
  RootChecks& roots() { return roots_; }
  const Settings& settings() const { return settings_; }

  ARKRhsFn right_hand_side() const { return function_; }
  bool is_busy() const { return caller_ != Caller::kUnknown; }
  bool is_connected() const { return connected_; }
  long forwarded_calls() const { return forwarded_; }
  long answered_calls() const { return answered_; }
  long saved_calls() const { return answered_ - made_up_; }

  std::optional<sunrealtype> stop_time;  ///< The latest that the program has set.

 private:
  enum class Caller { kUnknown, kEvolve, kQuery };
  class Scope;
  friend class StepView;

  struct Call {
    sunrealtype t;
    N_Vector y;
    N_Vector ydot;
    void* user_data;
  };

  struct Slope {
    OwnedVector vector;
    bool known = false;
    bool reusable = false;  ///< The application would return it again at `t` and `user_data`.
    sunrealtype t = 0;
    void* user_data = nullptr;

    bool allocate_like(N_Vector pattern);
  };

  // relay.cpp: what happens around the calls.
  bool engaged() const { return method_ != nullptr || stale_; }
  bool interpolate(sunrealtype t, int derivative, N_Vector result);
  void apply_settings();
  void forget();
  void set_stale(bool stale);
  void show_fsal_for_attempt();
  void settle_staleness();

  // routing.cpp: what becomes of a call.
  int forward(const Call& call) {
    if (std::exchange(unprepared_, false) &&
        settings_.callbacks.pre_rhs(call.t, call.y, call.user_data) != 0)
      return -1;
    ++forwarded_;
    return function_(call.t, call.y, call.ydot, call.user_data);
  }
  int route(const Call& call);
  int begin_attempt(const Call& call, long attempt);
  int between_steps(const Call& call, const Progress& now);
  int slope_at_point(Call call, Slope& slope, bool may_reuse);
  int stage_slope(const Call& call);
  bool may_defer() const;
  bool log_shows_last_step(const Progress& now) const;
  bool may_look_inside(const Progress& now) const;
  std::optional<std::size_t> interior_slope_at(sunrealtype t, const Progress& now) const;
  int interior_slope(const Call& call, std::size_t which);
  int forward_and_keep(const Call& call, Slope& slope);
  int answer(const Call& call, const Slope& slope);

  // callbacks.cpp: what stands in for the program's callbacks while Evolve runs.
  void wrap_callbacks();
  bool step_callback_owed() const;
  void hand_over(const Callbacks& wanted);
  template <class Callback>
  int end_step(N_Vector y, bool present, const Callback& callback);
  template <class Callback>
  int watch(N_Vector y, bool& changed, const Callback& callback);

  const Handle& arkode_;
  ARKRhsFn function_ = nullptr;
  bool connected_ = false;
  const Method* method_ = nullptr;
  Settings settings_;
  Rules rules_;
  RootChecks roots_;
  long forwarded_ = 0;
  long answered_ = 0;
  long made_up_ = 0;  ///< Deferred stages that ARKODE has needed after all.

  // The ARKODE call that is running.
  Caller caller_ = Caller::kUnknown;
  N_Vector output_ = nullptr;
  Slot<kWrapperSets> wrappers_;
  Callbacks held_;              ///< By ARKODE.
  bool result_unused_ = false;  ///< Of the query that is running.
  bool unwrapped_ = false;      ///< For want of wrappers.
  bool unprepared_ = false;     ///< The pre-RHS function has been put off.
  bool moved_callback_failed_ = false;
  bool function_may_change_ = false;  ///< Before the next Evolve.

  // Whether ARKODE may take the last stage for the slope at the point reached.
  long restart_step_ = -1;  ///< Its count of steps at the latest restart; -1 if there was none.
  int fsal_stages_ = 0;     ///< Of the table that took the last step, if that was ours and FSAL.
  bool stale_ = false;      ///< It may not, until a step after `stale_attempt_` has succeeded.
  long stale_attempt_ = 0;
  long shown_at_step_ = -1;  ///< FSAL is shown again for the stages of that step; or -1.
  long shown_in_attempt_ = -1;
  long counted_attempt_ = -1;  ///< The latest in which the stage wrapper has run,
  int stages_seen_ = 0;        ///< and how far that has come.

  // The latest step attempt.
  long attempt_ = 0;
  long steps_before_ = 0;
  bool attempt_running_ = false;  ///< It began in the current Evolve.
  sunrealtype reached_ = 0;       ///< Where the next would start, if this one is accepted.
  StageLog log_;
  bool touched_ = false;  ///< A callback may have changed the last stage or the solution.
  bool deferred_ = false;
  Slope start_;
  Slope end_;
  std::array<Slope, 2> interior_;  ///< As in Method::slope_weights.
  Slope term_;                     ///< For the sums of the root checks.
  Slope spare_;                    ///< For the root checks.
};

}  // namespace arkpairs
