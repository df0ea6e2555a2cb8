// Bounds the step that a restart keeps. Reset and Resize drop the unused part of a step but not its
// growth, so where the estimate vanishes, as on a parabola or at rest, the steps would run away.
//
// The bound is set by SetInitStep, which also overwrites any first step of the program's. ARKODE
// cannot be asked for that, so it is kept here, and put back for ReInit.
#pragma once

#include <optional>

#include "library/handle.hpp"

namespace arkpairs {

class FirstStep {
 public:
  explicit FirstStep(const Handle& arkode) : arkode_(arkode) {}

  /// The program has set a first step, or 0 for ARKODE's guess. If we cannot tell which, as with
  /// SetOptions, it is empty and nothing is bounded.
  void note_user_step(std::optional<sunrealtype> step);
  /// ARKODE also drops its first step by itself, as when the direction changes.
  void note_unseen_change();

  /// After Create or ReInit.
  void start();
  /// After Reset or Resize. The latter may scale the last step to give the next.
  void note_restart(sunrealtype t, sunrealtype scale = 1);

  /// If `wanted`, cuts the step to twice the longest stretch that has gone without a restart.
  void before_evolve(sunrealtype tout, bool wanted);
  void after_evolve(int flag, const sunrealtype* tret, int task);

 private:
  std::optional<sunrealtype> bound_for(sunrealtype tout, const Progress& now) const;

  const Handle& arkode_;
  std::optional<sunrealtype> user_step_ = 0;
  bool holds_bound_ = false;  ///< ARKODE holds a bound of ours in place of the program's step.
  bool has_begun_ = false;    ///< ARKODE has begun with the first step that it holds.

  sunrealtype restart_time_ = 0;
  sunrealtype return_time_ = 0;  ///< Of the latest Evolve, or of the restart if that came later.
  sunrealtype longest_stretch_ = 0;
  sunrealtype scale_ = 1;
  bool returned_at_step_end_ = false;
  bool bound_is_due_ = false;  ///< The latest restart has dropped a part of a step.
};

}  // namespace arkpairs
