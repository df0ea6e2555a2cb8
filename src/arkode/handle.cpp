#include "arkode/handle.hpp"

#include "arkode/next_symbol.hpp"

#define ARKPAIRS_REAL_SHARED(name)                                                \
  (stepper == Stepper::kArk ? ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(ARKStep, name)) \
                            : ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(ERKStep, name)))

namespace arkpairs {

Tables Handle::tables() const {
  Tables held;
  if (stepper == Stepper::kArk) {
    ARKStepGetCurrentButcherTables(memory, &held.implicit_part, &held.explicit_part);
  } else {
    ERKStepGetCurrentButcherTable(memory, &held.explicit_part);
  }
  return held;
}

int Handle::set_tables(const Tables& given) const {
  if (stepper == Stepper::kErk) return ARKPAIRS_REAL(ERKStepSetTable)(memory, given.explicit_part);
  return as_one_call([&] {
    return ARKPAIRS_REAL(ARKStepSetTables)(memory, given.either()->q, given.either()->p,
                                           given.implicit_part, given.explicit_part);
  });
}

// From 7.1 both steppers share these names.
// NOLINTBEGIN(bugprone-branch-clone,misc-redundant-expression)
void Handle::set_order(int order) const { ARKPAIRS_REAL_SHARED(SetOrder)(memory, order); }

void Handle::set_most_failures(int count) const {
  ARKPAIRS_REAL_SHARED(SetMaxErrTestFails)(memory, count);
}

void Handle::set_first_step(sunrealtype step) const {
  ARKPAIRS_REAL_SHARED(SetInitStep)(memory, step);
}

void Handle::set_callbacks(const Callbacks& wanted, const Callbacks& held, int root_count) const {
  if (wanted.roots != held.roots) ARKPAIRS_REAL_SHARED(RootInit)(memory, root_count, wanted.roots);
  if (wanted.stage != held.stage) ARKPAIRS_REAL_SHARED(SetPostprocessStageFn)(memory, wanted.stage);
  if (wanted.step != held.step) ARKPAIRS_REAL_SHARED(SetPostprocessStepFn)(memory, wanted.step);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
  if (wanted.pre_step != held.pre_step) ARKPAIRS_REAL(ARKodeSetPreStepFn)(memory, wanted.pre_step);
  if (wanted.post_step != held.post_step)
    ARKPAIRS_REAL(ARKodeSetPostStepFn)(memory, wanted.post_step);
  if (wanted.pre_rhs != held.pre_rhs) ARKPAIRS_REAL(ARKodeSetPreRhsFn)(memory, wanted.pre_rhs);
#endif
}

bool Handle::at_last_stage() const {
  std::array<int, 2> stage_of{};
  ARKPAIRS_FROM_7_7(ARKPAIRS_REAL(ARKodeGetStageIndex)(memory, &stage_of[0], &stage_of[1]));
  return stage_of[0] + 1 == stage_of[1];
}

bool Handle::interpolate(sunrealtype t, int derivative, N_Vector result) const {
  return ARKPAIRS_REAL_SHARED(GetDky)(memory, t, derivative, result) == ARK_SUCCESS;
}

void Handle::set_controller(ControllerSettings settings) const {
  const auto set_method = stepper == Stepper::kArk ? ARKPAIRS_REAL(ARKStepSetAdaptivityMethod)
                                                   : ARKPAIRS_REAL(ERKStepSetAdaptivityMethod);
  set_method(memory, settings.method, 0, 0, settings.gains.data());
#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
  ARKPAIRS_REAL_SHARED(SetAdaptivityAdjustment)(memory, settings.order_adjustment);
#endif
  ARKPAIRS_REAL_SHARED(SetErrorBias)(memory, settings.bias);
  ARKPAIRS_REAL_SHARED(SetFixedStepBounds)(memory, 1, settings.least_growth);
  ARKPAIRS_REAL_SHARED(SetSafetyFactor)(memory, settings.safety);
}
// NOLINTEND(bugprone-branch-clone,misc-redundant-expression)

}  // namespace arkpairs
