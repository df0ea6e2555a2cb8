// Keeps ARKODE from starting a step with a last stage that is stale, which means that it is not the
// slope at the point reached. While FSAL is hidden, ARKODE asks for that slope instead.
//
// The last stage becomes stale, and mark_stale() hides FSAL, when
//   - a callback has changed the state, or may have changed it unwatched (CallbackHooks);
//   - the program's function asks for the stage index, and so must see stage 0 (CallbackHooks);
//   - the last stage was deferred: we gave ARKODE zeros for it, to save a call (Relay,
//     CallbackHooks);
//   - another table took the last step (note_table).
//
//   From              To                When
//   any               kHidden           mark_stale()
//   kHidden           kShownForAttempt  the next attempt makes its first call
//   kShownForAttempt  kValid            that attempt, or a later one, is accepted
//   kShownForAttempt  kHidden           Evolve ends before that
//   any               kValid            a restart, after which ARKODE asks for the slope anyway
//   any               kValid            a step ends whose watched callbacks have changed nothing
//
// By that first call ARKODE has decided to evaluate the first stage. FSAL is shown again before the
// other stages, so that they use the exact table. Only where Relay::may_show_fsal() forbids that
// does a whole step run with the hidden table, whose last row is off by mere round-off.
//
// Invariant: ARKODE's table hides FSAL in kHidden, and shows it in the other states except during
// a GetDky right after a restart. Before SUNDIALS 6.7 the state is always kValid: those versions
// find the end slope at once, and a step callback already makes them evaluate it anew.
#pragma once

#include <optional>

#include "library/handle.hpp"

namespace arkpairs {

class FsalGuard {
 public:
  explicit FsalGuard(const Handle& arkode) : arkode_(arkode) {}

  /// True from mark_stale() until a step that began with a fresh slope is known to be accepted.
  bool may_be_stale() const { return state_ != State::kValid; }
  /// Whether ARKODE began this attempt with FSAL hidden, and finds it shown as the attempt ends.
  bool was_shown_during(long attempt) const {
    return state_ == State::kShownForAttempt && attempt_ == attempt;
  }

  /// Hides FSAL from the next attempt.
  void mark_stale() { hide_after(arkode_.attempts()); }
  /// Hides FSAL from the attempt that ARKODE has counted, but not yet begun.
  void mark_stale_before_attempt() { hide_after(arkode_.attempts() - 1); }
  void mark_valid();

  /// Call this at each call of the right-hand side, with ARKODE's count of attempts.
  void note_call(long attempt);
  /// Call this between Evolves, to learn whether the attempt for which FSAL was shown succeeded.
  void settle();
  /// ARKODE has a new table. `ours` says that arkpairs has set it.
  void note_table(bool ours, bool in_mid_run);

  /// After a restart Evolve asks for the slope, but GetDky would take the old last stage.
  void hide_for_query() const;
  /// Makes the table match the state again, after such a query or a change that we did not see.
  void restore_table() const;

 private:
  enum class State { kValid, kHidden, kShownForAttempt };

  void hide_after(long attempt);
  bool table_matches_state() const;

  const Handle& arkode_;
  State state_ = State::kValid;
  /// In kHidden, the last attempt before FSAL was hidden. In kShownForAttempt, that attempt.
  long attempt_ = 0;
  long steps_when_shown_ = 0;
  /// The stages of the table in use, if arkpairs has set it and it is FSAL.
  std::optional<int> fsal_stages_;
};

}  // namespace arkpairs
