// What the relay has seen of the latest step attempt: its stages and the slopes at both its ends.
// From these it forms the slopes inside the step that ARKODE's interpolant asks for.
//
// Invariant: it offers such a slope only for a step that it has seen whole, and that ARKODE has
// accepted as its last.
#pragma once

#include <array>
#include <optional>

#include "library/handle.hpp"
#include "library/methods/method.hpp"
#include "library/relay/kept_slope.hpp"
#include "library/relay/stage_log.hpp"

namespace arkpairs {

class StepSlopes {
 public:
  /// Forgets everything. `method` is null while the program's own table runs.
  void use(const Method* method);
  /// For whenever the calls depart from what we expect. Nothing is known until the next attempt.
  void forget();
  void forbid_reuse();
  void release_vectors();

  /// As the program calls ARKODE, which may have run without us since the last call.
  void catch_up(long attempts, const Progress& now);
  /// At the first call of an attempt. `steps` counts those that ARKODE has accepted before it.
  void begin_attempt(long attempt, long steps);
  void add_stage(const RhsCall& call) { log_.add(call.t, call.ydot); }
  void add_last_stage(const RhsCall& call) {
    add_stage(call);
    next_start_ = call.t;
  }
  /// A stage has failed, or its vector is about to be overwritten.
  void abandon_stages() { log_.abandon(); }
  /// A callback may have changed the last stage or the solution.
  void note_touch() { touched_ = true; }

  long attempt() const { return attempt_; }
  long steps_before_attempt() const { return steps_before_; }
  /// Whether the attempt began in the Evolve that is running, and has not yet been accepted.
  bool is_inside_attempt(const Progress& now) const {
    return attempt_is_running_ && now.steps == steps_before_;
  }
  /// Where the next attempt starts, if the latest is accepted.
  sunrealtype next_start() const { return next_start_; }
  bool was_touched() const { return touched_; }
  const StageLog& log() const { return log_; }
  /// Whether the logged stages lie on the nodes of a step from the start slope to `t`.
  bool fits_step_to(sunrealtype t) const;
  /// Whether the log and the start slope are those of ARKODE's last accepted step.
  bool shows_last_step(const Progress& now) const;

  KeptSlope& start() { return start_; }
  KeptSlope& end() { return end_; }
  const KeptSlope& start() const { return start_; }
  const KeptSlope& end() const { return end_; }

  /// The last stage has been answered with zeros, and is evaluated only if ARKODE needs it.
  void defer_last_stage() { deferred_ = true; }
  void end_deferral() { deferred_ = false; }
  bool last_stage_is_deferred() const { return deferred_; }

  /// Which of the interior slopes belongs to the time `t`, if one does and can be formed.
  std::optional<std::size_t> interior_slope_at(sunrealtype t, const Progress& now) const;
  /// Forms that slope once a step. Null if a vector operation fails.
  N_Vector interior_slope(std::size_t which, N_Vector pattern);
  /// ARKODE asks for the first to build its quartic, and for both to build its quintic.
  bool has_formed_interior_slope(std::size_t which) const { return interior_[which].formed; }

 private:
  struct InteriorSlope {
    LazyVector vector;
    bool formed = false;
  };

  const Method* method_ = nullptr;
  long attempt_ = 0;
  long steps_before_ = 0;
  bool attempt_is_running_ = false;
  sunrealtype next_start_ = 0;
  bool touched_ = false;
  bool deferred_ = false;
  StageLog log_;
  /// The step size that the complete log has been found to fit. Each interpolation asks again.
  mutable std::optional<sunrealtype> fitted_step_;
  KeptSlope start_;
  KeptSlope end_;
  std::array<InteriorSlope, 2> interior_;  ///< In the order of interior_slope_times().
};

}  // namespace arkpairs
