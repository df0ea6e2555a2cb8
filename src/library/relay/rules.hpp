// What may be saved, as a function of how the program has set ARKODE up. Nothing is saved unless a
// line here allows it. docs/how-it-works.md has the same table.
#pragma once

#include <optional>

#include "library/handle.hpp"

namespace arkpairs {

/// What the rules need to know of the table. All is false while the program's own table runs.
struct TableTraits {
  bool is_fsal = false;
  bool only_looks_fsal = false;  ///< It is not FSAL, but its last node is 1.
  bool is_relayed_pair = false;  ///< It is a pair's, and the calls pass through the relay.
  bool has_interpolant = false;
};

/// What the rules need to know of the program's calls of ARKODE, beside its callbacks.
struct Settings {
  Stepper stepper = Stepper::kArk;
  bool fixed_steps = false;
  bool time_dependent_mass = false;
  bool relaxation = false;
  bool inner_stepper = false;  ///< MRIStep advances this integrator.
  /// The program calls GetStageIndex, so its function may differ between first and last stage.
  bool asks_for_stage = false;
  std::optional<sunrealtype> stop_time;  ///< The latest that the program has set.
};

struct Rules {
  /// Answer the calls of ARKODE's interpolant from the stages, which makes it the pair's own.
  bool answer_interior = false;
  /// Answer a call that ARKStep repeats at the same point.
  bool reuse_slope = false;
  /// Let the last stage answer such a call too.
  bool reuse_last_stage = false;
  /// In the first step after a restart, put off the last stage until ARKODE needs it.
  bool defer_last_stage = false;

  /// Sample the root functions inside each step, where the interpolant costs no call.
  bool check_roots = false;

  // The last three guard against ARKODE taking the last stage for a slope that it is not.

  /// Watch whether a callback around the step changes the state.
  bool watch_step_callback = false;
  /// Give ARKODE an idle step callback, which makes it ask for the end slope.
  bool add_step_callback = false;
  /// Run the step callback at the last stage ourselves, in a step that began with FSAL hidden.
  bool move_step_callback = false;

  bool saves() const { return answer_interior || reuse_slope || defer_last_stage; }
};

constexpr Rules rules_for(const TableTraits& table, const Settings& settings,
                          const Callbacks& user) {
  const bool relayed = table.is_relayed_pair;
  const bool step_callback = user.step != nullptr;
  // With these, the slope at a step's start may differ from any that was found before the step.
  const bool late_first_stage = user.pre_step != nullptr || settings.asks_for_stage;
  // These two change the stage vectors in place.
  const bool stages_altered =
      settings.time_dependent_mass || (settings.inner_stepper && kForcingAltersStages);
  // Old versions would apply the mass matrix to the last stage twice, or take any last stage at
  // the node 1 for the end slope.
  const bool wrong_end_slope = (table.is_fsal && settings.time_dependent_mass) ||
                               (table.only_looks_fsal && settings.stepper == Stepper::kErk);

  Rules rules;
  // Relaxation stretches the step, so that the stages no longer fit it.
  rules.answer_interior =
      relayed && table.has_interpolant && !stages_altered && !settings.relaxation;
  rules.reuse_slope = relayed && repeats_first_stage(settings.stepper) && user.stage == nullptr;
  rules.reuse_last_stage = rules.reuse_slope && !step_callback && !settings.relaxation;
  rules.defer_last_stage = relayed && kEndSlopeIsLazy && settings.fixed_steps &&
                           !settings.relaxation && user.pre_rhs == nullptr &&
                           !settings.asks_for_stage;
  rules.check_roots = rules.answer_interior && user.roots != nullptr && !late_first_stage;
  rules.watch_step_callback = table.is_fsal && kEndSlopeIsLazy &&
                              (step_callback || user.post_step != nullptr || late_first_stage);
  rules.add_step_callback = !kEndSlopeIsLazy && !step_callback && wrong_end_slope;
  rules.move_step_callback = step_callback && kStepCallbackPrecedesLastStage;
  return rules;
}

}  // namespace arkpairs
