// What may be saved, as a function of how the program has set ARKODE up. Nothing is saved unless a
// line here allows it. docs/how-it-works.md has the same table.
#pragma once

#include "arkode/handle.hpp"

namespace arkpairs {

struct Settings {
  Stepper stepper = Stepper::kArk;
  bool fsal = false;         ///< arkpairs has set the table, and its last row is b.
  bool false_fsal = false;   ///< arkpairs has set one that is not, but whose last node is 1.
  bool relayed = false;      ///< It is a pair's, and the calls pass through the relay.
  bool interpolant = false;  ///< The pair has one of its own.
  bool fixed_steps = false;
  bool time_dependent_mass = false;
  bool relaxation = false;
  bool inner_stepper = false;   ///< Of MRIStep.
  bool asks_for_stage = false;  ///< So its function may differ between the first and the last.
  Callbacks callbacks;
};

struct Rules {
  // Savings.
  bool answer_interior = false;   ///< The slopes that ARKODE's interpolant asks for.
  bool reuse_slope = false;       ///< A slope that ARKStep asks for twice at the same point.
  bool reuse_last_stage = false;  ///< The last stage counts as such a slope.
  bool defer_last_stage = false;  ///< Until ARKODE needs it, in the first step after a restart.

  bool check_roots = false;  ///< Inside each step too, where the interpolant costs no call.

  // Guards, where ARKODE would take the last stage for the next slope although it is not.
  bool watch_step_callback = false;  ///< To see whether any of them changes the state.
  bool add_step_callback = false;    ///< An idle one, which makes ARKODE ask for that slope.
  bool move_step_callback = false;   ///< To the last stage, in a step that began with FSAL hidden.

  bool saves() const { return answer_interior || reuse_slope || defer_last_stage; }
};

constexpr Rules rules_for(const Settings& s) {
  const Callbacks& own = s.callbacks;
  const bool step_callback = own.step != nullptr;
  // The slope at a step's start may then differ from any that was found before the step began.
  const bool late_first_stage = own.pre_step != nullptr || s.asks_for_stage;
  // These two change the stage vectors in place, and relaxation stretches the step.
  const bool stages_altered = s.time_dependent_mass || (s.inner_stepper && kForcingAltersStages);
  // ARKODE would apply the mass matrix to it twice, or take any last stage at the node 1 for it.
  const bool wrong_end_slope =
      (s.fsal && s.time_dependent_mass) || (s.false_fsal && s.stepper == Stepper::kErk);

  Rules r;
  r.answer_interior = s.relayed && s.interpolant && !stages_altered && !s.relaxation;
  r.reuse_slope = s.relayed && repeats_first_stage(s.stepper) && own.stage == nullptr;
  r.reuse_last_stage = r.reuse_slope && !step_callback && !s.relaxation;
  r.defer_last_stage = s.relayed && kEndSlopeIsLazy && s.fixed_steps && !s.relaxation &&
                       own.pre_rhs == nullptr && !s.asks_for_stage;
  r.check_roots = r.answer_interior && own.roots != nullptr && !late_first_stage;
  r.watch_step_callback =
      s.fsal && kEndSlopeIsLazy && (step_callback || own.post_step != nullptr || late_first_stage);
  r.add_step_callback = !kEndSlopeIsLazy && !step_callback && wrong_end_slope;
  r.move_step_callback = step_callback && kStepCallbackPrecedesLastStage;
  return r;
}

}  // namespace arkpairs
