#include "library/relay/fsal_guard.hpp"

#include <cassert>

#include "library/relay/fsal.hpp"

namespace arkpairs {

void FsalGuard::hide_after(long attempt) {
  if (!kEndSlopeIsLazy) return;
  state_ = State::kHidden;
  attempt_ = attempt;
  hide_fsal(arkode_.table());
}

void FsalGuard::mark_valid() {
  if (state_ == State::kValid) return;
  state_ = State::kValid;
  show_fsal(arkode_.table());
}

void FsalGuard::note_call(long attempt) {
  if (state_ == State::kHidden && attempt != attempt_) {
    assert(table_matches_state());
    state_ = State::kShownForAttempt;
    attempt_ = attempt;
    steps_when_shown_ = arkode_.progress().steps;
    show_fsal(arkode_.table());
  } else if (state_ == State::kShownForAttempt && arkode_.progress().steps != steps_when_shown_) {
    assert(table_matches_state());
    mark_valid();
  }
}

// If the attempt has failed in its first stage, ARKODE will look for that stage again.
void FsalGuard::settle() {
  if (state_ != State::kShownForAttempt) return;
  if (arkode_.progress().steps == steps_when_shown_) {
    mark_stale();
  } else {
    mark_valid();
  }
}

// ARKODE looks for the last stage in the place that the new table gives it. That place holds the
// right slope only if an FSAL table of the same size took the last step.
void FsalGuard::note_table(bool ours, bool in_mid_run) {
  settle();
  ARKodeButcherTable table = arkode_.table();
  std::optional<int> fsal_stages;
  if (is_fsal(table)) fsal_stages = table->stages;
  if (may_be_stale() || (in_mid_run && fsal_stages != fsal_stages_)) mark_stale();
  fsal_stages_ = ours ? fsal_stages : std::nullopt;
}

void FsalGuard::hide_for_query() const { hide_fsal(arkode_.table()); }

void FsalGuard::restore_table() const {
  if (state_ == State::kHidden) {
    hide_fsal(arkode_.table());
  } else {
    show_fsal(arkode_.table());
  }
}

bool FsalGuard::table_matches_state() const {
  ARKodeButcherTable table = arkode_.table();
  return !is_fsal(table) || shows_fsal(table) == (state_ != State::kHidden);
}

}  // namespace arkpairs
