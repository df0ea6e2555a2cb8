// What arkpairs assumes of ARKODE, and how that differs between SUNDIALS versions. No constant of
// ARKODE's stands elsewhere. Each fact names the test that pins it against the version in use.
#pragma once

#include <arkpairs/intercepted.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#if !ARKPAIRS_SUNDIALS_AT_LEAST(6, 4)
#error "arkpairs needs SUNDIALS 6.4 or later"
#endif

namespace arkpairs {

enum class Stepper { kArk, kErk };

inline constexpr sunrealtype kRoundoff = std::numeric_limits<sunrealtype>::epsilon();

/// Times that are closer than this may be the same to ARKODE. It moves the end of a step by up to
/// 100 roundoffs to meet a stop time, and places a root to within as many.
/// Test: assumptions/a_step_that_ends_near_a_stop_time_is_moved_by_less_than_the_slack
inline sunrealtype time_slack(sunrealtype t, sunrealtype step) {
  return 200 * kRoundoff * (std::abs(t) + std::abs(step));
}

// 7.1 renamed the calls that the steppers share and deprecated the old names. That the
// library compiles is the test of this.
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
#define ARKPAIRS_CURRENT_NAME(prefix, name) ARKode##name
#define ARKPAIRS_OUR_NAME(prefix, name) ARKPairs_ARKode##name
#else
#define ARKPAIRS_CURRENT_NAME(prefix, name) prefix##name
#define ARKPAIRS_OUR_NAME(prefix, name) ARKPairs_##prefix##name
#endif

template <class Function>
constexpr Function for_stepper(Stepper stepper, Function of_ark_step, Function of_erk_step) {
  return stepper == Stepper::kArk ? of_ark_step : of_erk_step;
}

/// The function `name` that both steppers have, in its current spelling.
#define ARKPAIRS_SHARED(stepper, name)                                 \
  arkpairs::for_stepper(stepper, ARKPAIRS_CURRENT_NAME(ARKStep, name), \
                        ARKPAIRS_CURRENT_NAME(ERKStep, name))

/// From 6.7 the slope at a step's end is found only when it is needed, and a table is FSAL if its
/// last row equals b. Before, it is found at once, and a table is FSAL if its last node is 1.
/// Test: assumptions/an_fsal_table_keeps_a_stale_slope_after_a_step_callback
inline constexpr bool kEndSlopeIsLazy = ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);

/// From 6.7 a last row counts as b if it is within 100 roundoffs. This is just beyond that.
/// Test: assumptions/calls_per_step_with_and_without_fsal
inline constexpr sunrealtype kShiftThatHidesFsal = 128 * kRoundoff;

/// Beside both ends of the step and their slopes, ARKODE's quartic takes the slope at the first of
/// these times, and its quintic takes both. The expressions are ARKODE's, to the last bit.
/// Test: assumptions/the_quintic_asks_for_two_slopes_in_four_calls
inline std::array<sunrealtype, 2> interior_slope_times(sunrealtype end, sunrealtype step) {
  return {end - step / 3, end - step * 2 / 3};
}

/// Whether every step attempt starts by evaluating the first stage again.
/// Test: assumptions/calls_per_step_with_and_without_fsal
constexpr bool repeats_first_stage(Stepper stepper) {
  return stepper == Stepper::kArk && !ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);
}

/// Whether MRIStep's forcing is added to the stage vectors in place.
/// Test: assumptions/old_versions_add_the_forcing_to_the_stage_vectors
inline constexpr bool kForcingAltersStages = !ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);

/// What GetDky returns before the first Evolve, in the cases where it does not crash.
/// Test: assumptions/a_query_before_the_first_evolve_fails
inline constexpr int kQueryTooEarlyFlag =
    ARKPAIRS_SUNDIALS_AT_LEAST(7, 1) ? ARK_MEM_NULL : ARK_BAD_T;

/// From 7.7 the step callback is applied to an FSAL table's last stage, before that is evaluated.
/// ARKODE tests for FSAL at both ends of the step, and PostStepFn takes the old place.
/// Test: assumptions/the_step_callback_runs_before_or_after_the_last_stage
inline constexpr bool kStepCallbackPrecedesLastStage = ARKPAIRS_SUNDIALS_AT_LEAST(7, 7);

/// If a root function is 0 at a start, these versions find its sign by an Euler step with whatever
/// slope they hold. After a Reset that is the old one, and a ball falls through the floor.
/// Test: roots/a_function_that_is_0_at_a_reset_gets_its_sign_from_the_new_slope
inline constexpr bool kRootStartTakesOldSlope =
    kEndSlopeIsLazy && !ARKPAIRS_SUNDIALS_AT_LEAST(7, 2);

/// 6.6.1 and 6.6.2 return at the stop time when asked for an output in the step that ends there.
/// Test: assumptions/an_output_in_the_step_to_a_stop_time_is_returned
inline constexpr bool kOutputMayPassToStopTime =
    SUNDIALS_VERSION_MAJOR == 6 && SUNDIALS_VERSION_MINOR == 6 && SUNDIALS_VERSION_PATCH > 0;

/// From 6.7 a controller is an object, whose gains are divided by the embedded order plus 1 and an
/// adjustment. Before, they are divided by that order.
/// Test: steady/each_step_aims_at_a_tenth_of_the_tolerance
inline constexpr bool kHasControllerObjects = ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);

/// SetInitStep sets the earlier step sizes to 0 in the middle of a run. Before 6.7 these two
/// controllers then divide by them; a controller object knows that it has been reset.
/// Test: assumptions/old_gustafsson_controllers_divide_by_zero_after_set_init_step
constexpr bool divides_by_earlier_step(int method) {
  return !kHasControllerObjects && (method == ARK_ADAPT_IMP_GUS || method == ARK_ADAPT_IMEX_GUS);
}

struct ControllerSettings {
  int method = ARK_ADAPT_I;
  std::array<sunrealtype, 3> gains{1, 0, 0};
  int order_adjustment = 0;
  sunrealtype bias = 1;
  sunrealtype least_growth = 1;  ///< The step stays as it is until it can grow by this factor.
  sunrealtype safety = 0;        ///< 0 for ARKODE's default.
};

/// Whether SetDefaults leaves the controller object in place.
/// Test: steady/any_sequence_of_settings_returns_when_the_suffix_goes
constexpr bool defaults_keep_controller(Stepper stepper) {
  return stepper == Stepper::kArk && kHasControllerObjects && !ARKPAIRS_SUNDIALS_AT_LEAST(7, 2);
}

/// What ARKODE starts with, or has after SetDefaults.
/// Test: steady/any_sequence_of_settings_returns_when_the_suffix_goes
inline ControllerSettings default_controller(Stepper stepper, bool after_set_defaults) {
  ControllerSettings settings;
  // In 7.1, SetDefaults overwrites the stepper's own defaults with the shared ones.
  const bool shared =
      after_set_defaults && SUNDIALS_VERSION_MAJOR == 7 && SUNDIALS_VERSION_MINOR == 1;
  if (stepper == Stepper::kErk && !shared) settings.safety = SUN_RCONST(0.99);
  if (ARKPAIRS_SUNDIALS_AT_LEAST(7, 3)) return settings;
  settings.order_adjustment = -1;
  settings.least_growth = SUN_RCONST(1.5);
  if (stepper == Stepper::kErk) {
    settings.method = ARK_ADAPT_PI;
    // PI ignores the third gain, but before 6.7 SetAdaptivityFn(NULL) makes PID take it up.
    settings.gains = {SUN_RCONST(0.8), SUN_RCONST(0.31), SUN_RCONST(0.1)};
    settings.bias = SUN_RCONST(1.2);
  } else {
    settings.method = ARK_ADAPT_PID;
    settings.gains = {SUN_RCONST(0.58), SUN_RCONST(0.21), SUN_RCONST(0.1)};
    settings.bias = SUN_RCONST(1.5);
  }
  return settings;
}

/// What ARKStepSetOptimalParams chooses for an explicit integrator, or for an ImEx one of an order.
/// Test: steady/optimal_parameters_return_without_undoing_later_settings
inline ControllerSettings optimal_controller(std::optional<int> imex_order) {
  struct Row {
    int method;
    double k1, k2, k3, bias, safety;  // A bias or a safety factor of 0 asks for the default.
  };
  constexpr std::array<Row, 5> kRows{{{ARK_ADAPT_PI, 0.8, 0.31, 0, 1.2, 0.99},
                                      {ARK_ADAPT_PID, 0.58, 0.21, 0.1, 0, 0},
                                      {ARK_ADAPT_PID, 0.54, 0.36, 0.14, 1.42, 0.965},
                                      {ARK_ADAPT_PID, 0.543, 0.297, 0.14, 1.35, 0.97},
                                      {ARK_ADAPT_PI, 0.8, 0.35, 0, 1.15, 0.993}}};
  // The first row is for an explicit integrator, and the others for the orders 2 to 5.
  const Row& row = kRows[std::clamp(imex_order.value_or(1), 1, 5) - 1];
  const auto real = [](double value) { return static_cast<sunrealtype>(value); };
  ControllerSettings settings;
  settings.method = row.method;
  settings.gains = {real(row.k1), real(row.k2), real(row.k3)};
  settings.bias = real(row.bias);
  settings.safety = real(row.safety);
  return settings;
}

/// Whether this word of a command line makes ARKodeSetOptions set the first step.
/// Test: assumptions/the_options_that_we_look_for_have_these_names
inline bool is_first_step_option(std::string_view word) {
  return word.find("init_step") != word.npos || word.find("fixed_step") != word.npos;
}

/// Whether it sets how often a step may fail the error test.
/// Test: assumptions/the_options_that_we_look_for_have_these_names
inline bool is_failure_limit_option(std::string_view word) {
  return word.find("max_err_test_fails") != word.npos;
}

/// The order of a program that asks for none.
/// Test: assumptions/no_default_table_has_more_stages_than_we_allow_for
inline constexpr int kDefaultOrder = 4;

/// Whether ARKODE estimates the error although the steps are fixed. From 7.2 it does if it is asked
/// to accumulate errors. This overwrites `scratch`.
/// Test: assumptions/fixed_steps_have_an_estimate_only_if_errors_are_accumulated
inline bool estimates_error_of_fixed_steps([[maybe_unused]] void* memory,
                                           [[maybe_unused]] N_Vector scratch) {
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
  return ARKodeGetEstLocalErrors(memory, scratch) != ARK_STEPPER_UNSUPPORTED;
#else
  return false;
#endif
}

/// The most stages that the default tables of an order have in any version.
/// Test: assumptions/no_default_table_has_more_stages_than_we_allow_for
inline int most_default_stages(int order, bool implicit_part) {
  // Before 7.1 there is no table of order 1, and ARKODE takes its largest instead.
  if (order == 1 && !ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)) order = 9;
  // The index is the order, and 0 stands for the default.
  constexpr std::array<int, 10> kExplicit{5, 3, 3, 4, 5, 7, 9, 13, 13, 16};
  constexpr std::array<int, 6> kImplicit{7, 8, 4, 5, 7, 8};
  return implicit_part ? kImplicit[std::clamp(order, 0, 5)] : kExplicit[std::clamp(order, 0, 9)];
}

/// The names of ARKODE's explicit tables.
/// Test: assumptions/the_list_of_built_in_names_is_complete_and_in_order
inline std::vector<std::string> arkode_table_names() {
  std::vector<std::string> names;
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
  for (int id = ARKODE_MIN_ERK_NUM; id <= ARKODE_MAX_ERK_NUM; ++id) {
    names.emplace_back(ARKodeButcherTable_ERKIDToName(static_cast<ARKODE_ERKTableID>(id)));
  }
#else
  // In the order of their numbers; each version has a leading part of the list.
  // clang-format off
  for (const char* name : {
           "HEUN_EULER_2_1_2", "BOGACKI_SHAMPINE_4_2_3", "ARK324L2SA_ERK_4_2_3", "ZONNEVELD_5_3_4",
           "ARK436L2SA_ERK_6_3_4", "SAYFY_ABURUB_6_3_4", "CASH_KARP_6_4_5", "FEHLBERG_6_4_5",
           "DORMAND_PRINCE_7_4_5", "ARK548L2SA_ERK_8_4_5", "VERNER_8_5_6", "FEHLBERG_13_7_8",
           "KNOTH_WOLKE_3_3", "ARK437L2SA_ERK_7_3_4", "ARK548L2SAb_ERK_8_4_5", "ARK2_ERK_3_1_2",
           "SOFRONIOU_SPALETTA_5_3_4", "SHU_OSHER_3_2_3", "VERNER_9_5_6", "VERNER_10_6_7",
           "VERNER_13_7_8", "VERNER_16_8_9"}) {
    if (names.size() <= ARKODE_MAX_ERK_NUM) names.push_back(std::string("ARKODE_") + name);
  }
  // clang-format on
#endif
  return names;
}

}  // namespace arkpairs
