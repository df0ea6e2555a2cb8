// Puts wrappers in place of the program's callbacks while ARKODE runs. The wrappers call the
// program's own, and tell the FsalGuard and the StepSlopes if those have changed the state.
//
// Invariant: outside Evolve and GetDky, ARKODE holds the program's own callbacks.
#pragma once

#include <optional>

#include "library/relay/fsal_guard.hpp"
#include "library/relay/rules.hpp"
#include "library/relay/state_watch.hpp"
#include "library/relay/step_slopes.hpp"
#include "library/roots/root_checks.hpp"
#include "library/thunks/thunks.hpp"

namespace arkpairs {

class Relay;

class CallbackHooks {
 public:
  CallbackHooks(const Handle& arkode, const Relay& relay, FsalGuard& guard, StepSlopes& slopes,
                RootChecks& roots)
      : arkode_(arkode), relay_(relay), guard_(guard), slopes_(slopes), roots_(roots) {}

  /// The program has given ARKODE this callback, in place of any wrapper.
  template <class Callback>
  void note_user_callback(Callback Callbacks::*which, Callback callback) {
    user_.*which = callback;
    held_.*which = callback;
  }
  const Callbacks& user_callbacks() const { return user_; }

  /// Gives ARKODE the wrappers that the rules call for. Call it again when the rules change.
  /// What goes without a wrapper is treated as unknown: FSAL is hidden, and the roots lose track.
  void wrap();
  void unwrap();
  /// Whether the latest wrap() found all sets of wrappers in use by other integrators.
  bool lacks_wrappers() const { return lacks_wrappers_; }
  void restart();
  void release_vectors() { watch_.release_vectors(); }

  /// Before a call goes to the program after all: runs the pre-RHS function if that was put off.
  int prepare_call(const RhsCall& call) {
    return pre_rhs_is_put_off_ ? make_up_for_pre_rhs(call) : 0;
  }
  void note_answered_call() { pre_rhs_is_put_off_ = false; }
  /// What Evolve returns for ARKODE's `flag`, which blames another callback if one was moved.
  int correct_flag(int flag);

  // ARKODE calls these through the wrappers.
  int on_roots(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data);
  int on_stage(sunrealtype t, N_Vector y, void* user_data);
  int on_step(sunrealtype t, N_Vector y, void* user_data);
  int on_pre_step(sunrealtype t, N_Vector y, long step, int attempt, void* user_data);
  int on_post_step(sunrealtype t, N_Vector y, long step, void* user_data);
  int on_pre_rhs(sunrealtype t, N_Vector y, void* user_data);

 private:
  /// How far the stage wrapper has come in one attempt, where the step callback may be moved.
  struct StageCount {
    long attempt;
    int stage;  ///< Counted from 1.
  };

  void hand_over(const Callbacks& wanted);
  int make_up_for_pre_rhs(const RhsCall& call);
  void count_stage();
  bool step_callback_is_owed() const;
  template <class Callback>
  int run_inside_step(N_Vector y, bool watched, const Callback& callback);
  template <class Callback>
  int run_at_step_end(N_Vector y, bool may_change_state, const Callback& callback);

  const Handle& arkode_;
  const Relay& relay_;
  FsalGuard& guard_;
  StepSlopes& slopes_;
  RootChecks& roots_;

  Callbacks user_;  ///< What the program has set.
  Callbacks held_;  ///< What ARKODE holds now.
  WrapperSlot wrappers_;
  bool lacks_wrappers_ = false;
  StateWatch watch_;

  bool pre_rhs_is_put_off_ = false;
  std::optional<StageCount> stage_count_;
  std::optional<long> attempt_with_moved_callback_;
  bool moved_callback_failed_ = false;
};

}  // namespace arkpairs
