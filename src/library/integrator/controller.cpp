#include "library/integrator/controller.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace arkpairs {
namespace {

/// ARKODE's own limit can run out at a jump in f, where the error falls only as fast as the step.
constexpr int kSteadyFailures = 20;

/// The I controller with the exponent 1/(p + 1), which follows every change of the estimate and
/// aims at a tenth of the tolerance. Few steps are then rejected; a lower aim gains no more.
ControllerSettings steady_controller(int embedded_order) {
  const auto p = static_cast<sunrealtype>(embedded_order);
  ControllerSettings settings;
  settings.gains[0] = kHasControllerObjects ? 1 : p / (p + 1);
  settings.safety = std::pow(sunrealtype{10}, -1 / (p + 1));
  return settings;
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(8, 0)
// Both the steady controller and ARKODE's default are the I controller with its default gain.
void set_algorithm(const Handle& arkode, [[maybe_unused]] const ControllerSettings& settings,
                   int /*pq*/) {
  assert(settings.method == ARK_ADAPT_I && settings.gains[0] == 1);
  // That call passes its object to SetAdaptController, and we must not take it for the program's.
  arkode.as_one_call(
      [&] { return ARKPAIRS_REAL(ARKodeSetAdaptControllerByName)(arkode.memory, "I"); });
}
#else
void set_algorithm(const Handle& arkode, ControllerSettings settings, int pq) {
  const auto set_method = for_stepper(arkode.stepper, ARKPAIRS_REAL(ARKStepSetAdaptivityMethod),
                                      ARKPAIRS_REAL(ERKStepSetAdaptivityMethod));
  set_method(arkode.memory, settings.method, 0, pq, settings.gains.data());
}
#endif

void set_controller(const Handle& arkode, const ControllerSettings& settings) {
  set_algorithm(arkode, settings, 0);
  ARKPAIRS_FROM_6_7(ARKPAIRS_BYPASS(arkode, SetAdaptivityAdjustment, settings.order_adjustment));
  ARKPAIRS_BYPASS(arkode, SetErrorBias, settings.bias);
  ARKPAIRS_BYPASS(arkode, SetFixedStepBounds, 1, settings.least_growth);
  ARKPAIRS_BYPASS(arkode, SetSafetyFactor, settings.safety);
}

}  // namespace

void Controller::use_steady(int embedded_order) {
  if (!is_steady() && !user_limits_failures_)
    ARKPAIRS_BYPASS(arkode_, SetMaxErrTestFails, kSteadyFailures);
  steady_order_ = embedded_order;
  object_is_owed_ = false;
  reassert_steady();
}

void Controller::use_users() {
  if (!is_steady()) return;
  steady_order_.reset();
  if (!user_limits_failures_) ARKPAIRS_BYPASS(arkode_, SetMaxErrTestFails, 0);
  object_is_owed_ = has(Setting::kObject);
  repeat_user_settings();
}

void Controller::before_evolve() {
  if (!object_is_owed_) return;
  object_is_owed_ = false;
  repeat_user_settings();
}

void Controller::repeat_user_settings() {
  set_controller(arkode_, default_controller(arkode_.stepper, after_set_defaults_));
  for (const UserSetting& setting : user_settings_) {
    if (setting.kind != Setting::kObject || !object_is_owed_) arkode_.as_one_call(setting.repeat);
  }
}

void Controller::note(Setting kind, std::function<void()> repeat) {
  reassert_steady();
  const bool chooses_algorithm = kind <= Setting::kObject;
  if (chooses_algorithm) {
    forget(std::min(kind, Setting::kAlgorithm), Setting::kObject);
    user_needs_earlier_steps_ = false;
  } else {
    forget(kind, kind);
  }
  // An object of the program's keeps its bias itself, and may later be given another directly.
  const bool object_is_in_force = has(Setting::kObject) && !is_steady() && !object_is_owed_;
  if (kind == Setting::kBias && object_is_in_force) return;
  user_settings_.push_back({kind, std::move(repeat)});
}

void Controller::note_method(int method, int pq, const std::function<void(int pq)>& repeat) {
  note(Setting::kMethod, [this, repeat] { repeat(user_pq_); });
  user_pq_ = pq;
  user_needs_earlier_steps_ = divides_by_earlier_step(method);
}

void Controller::note_function(bool given, std::function<void()> repeat) {
  note(Setting::kAlgorithm, std::move(repeat));
  user_needs_earlier_steps_ = given;
}

// That call sets much else, which the program may change later. So we do not repeat the call
// itself, but only the settings that the steady controller overrides.
void Controller::note_optimal(std::optional<int> imex_order) {
  const ControllerSettings optimal = optimal_controller(imex_order);
  note_method(optimal.method, 0, [this, optimal](int pq) { set_algorithm(arkode_, optimal, pq); });
  note(Setting::kBias, [this, optimal] { ARKPAIRS_BYPASS(arkode_, SetErrorBias, optimal.bias); });
  note(Setting::kSafety,
       [this, optimal] { ARKPAIRS_BYPASS(arkode_, SetSafetyFactor, optimal.safety); });
}

void Controller::note_failure_limit(bool is_users) {
  user_limits_failures_ = is_users;
  if (is_steady() && !is_users) ARKPAIRS_BYPASS(arkode_, SetMaxErrTestFails, kSteadyFailures);
}

void Controller::before_set_defaults() {
  if (defaults_keep_controller(arkode_.stepper)) {
    forget(Setting::kAdjustment, Setting::kSafety);
  } else {
    forget(Setting::kMethod, Setting::kSafety);
    user_needs_earlier_steps_ = false;
  }
  user_pq_ = 0;
  user_limits_failures_ = false;
  use_users();
  after_set_defaults_ = true;
}

void Controller::reassert_steady() const {
  if (steady_order_) set_controller(arkode_, steady_controller(*steady_order_));
}

bool Controller::has(Setting kind) const {
  return std::any_of(user_settings_.begin(), user_settings_.end(),
                     [kind](const UserSetting& setting) { return setting.kind == kind; });
}

void Controller::forget(Setting first, Setting last) {
  const auto is_among = [=](const UserSetting& setting) {
    return first <= setting.kind && setting.kind <= last;
  };
  user_settings_.erase(std::remove_if(user_settings_.begin(), user_settings_.end(), is_among),
                       user_settings_.end());
  if (!has(Setting::kObject)) object_is_owed_ = false;
}

}  // namespace arkpairs
