#include "arkode/integrator/controller.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace arkpairs {
namespace {

/// ARKODE's 7 can run out at a jump in f, where the error falls only as fast as the step.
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

void set_controller(const Handle& arkode, ControllerSettings settings) {
  const auto set_method = arkode.stepper == Stepper::kArk
                              ? ARKPAIRS_REAL(ARKStepSetAdaptivityMethod)
                              : ARKPAIRS_REAL(ERKStepSetAdaptivityMethod);
  set_method(arkode.memory, settings.method, 0, 0, settings.gains.data());
  ARKPAIRS_FROM_6_7(ARKPAIRS_BYPASS(arkode, SetAdaptivityAdjustment, settings.order_adjustment));
  ARKPAIRS_BYPASS(arkode, SetErrorBias, settings.bias);
  ARKPAIRS_BYPASS(arkode, SetFixedStepBounds, 1, settings.least_growth);
  ARKPAIRS_BYPASS(arkode, SetSafetyFactor, settings.safety);
}

}  // namespace

void Controller::choose(std::optional<int> embedded_order) {
  const bool was_steady = std::exchange(embedded_order_, embedded_order).has_value();
  object_owed_ = object_owed_ && !steady();
  if (steady() != was_steady && !own_failures_)
    ARKPAIRS_BYPASS(arkode_, SetMaxErrTestFails, steady() ? kSteadyFailures : 0);
  steady() || !was_steady ? insist() : give_back(false);
}

void Controller::give_back(bool with_object) {
  set_controller(arkode_, default_controller(arkode_.stepper, after_set_defaults_));
  object_owed_ = !with_object && has(Setting::kObject);
  for (const auto& [kind, repeat] : own_settings_) {
    if (with_object || kind != Setting::kObject) arkode_.as_one_call(repeat);
  }
}

void Controller::note(Setting kind, std::function<void()> repeat) {
  insist();
  if (kind <= Setting::kObject) {
    forget(std::min(kind, Setting::kAlgorithm), Setting::kObject);
    own_needs_earlier_steps_ = false;
  } else {
    forget(kind, kind);
  }
  // The program's object has taken this bias, and may be given another directly.
  if (kind == Setting::kBias && has(Setting::kObject) && !steady() && !object_owed_) return;
  own_settings_.push_back({kind, std::move(repeat)});
}

void Controller::note_method(int method, int pq, const std::function<void(int pq)>& repeat) {
  note(Setting::kMethod, [this, repeat] { repeat(own_pq_); });
  own_pq_ = pq;
  own_needs_earlier_steps_ = divides_by_earlier_step(method);
}

void Controller::note_function(bool given, std::function<void()> repeat) {
  note(Setting::kAlgorithm, std::move(repeat));
  own_needs_earlier_steps_ = given;
}

// That call sets much else, which the program may change later. So only these are made again.
void Controller::note_optimal(int imex_order) {
  struct Values {
    int method;
    double k1, k2, k3, bias, safety;
  };
  static constexpr Values kByOrder[] = {{ARK_ADAPT_PI, 0.8, 0.31, 0, 1.2, 0.99},
                                        {ARK_ADAPT_PID, 0.58, 0.21, 0.1, 0, 0},
                                        {ARK_ADAPT_PID, 0.54, 0.36, 0.14, 1.42, 0.965},
                                        {ARK_ADAPT_PID, 0.543, 0.297, 0.14, 1.35, 0.97},
                                        {ARK_ADAPT_PI, 0.8, 0.35, 0, 1.15, 0.993}};
  const Values& v = kByOrder[std::clamp(imex_order, 1, 5) - 1];
  void* mem = arkode_.memory;
  const auto real = [](double value) { return static_cast<sunrealtype>(value); };
  note_method(v.method, 0, [=](int pq) {
    sunrealtype gains[] = {real(v.k1), real(v.k2), real(v.k3)};
    ARKPAIRS_REAL(ARKStepSetAdaptivityMethod)(mem, v.method, 0, pq, gains);
  });
  note(Setting::kBias, [=] { ARKPAIRS_REAL(ARKStepSetErrorBias)(mem, real(v.bias)); });
  note(Setting::kSafety, [=] { ARKPAIRS_REAL(ARKStepSetSafetyFactor)(mem, real(v.safety)); });
}

void Controller::note_failures(bool own) {
  own_failures_ = own;
  if (steady() && !own) ARKPAIRS_BYPASS(arkode_, SetMaxErrTestFails, kSteadyFailures);
}

void Controller::before_set_defaults() {
  const bool keeps_algorithm = defaults_keep_controller(arkode_.stepper);
  forget(keeps_algorithm ? Setting::kAdjustment : Setting::kMethod, Setting::kSafety);
  own_needs_earlier_steps_ = own_needs_earlier_steps_ && keeps_algorithm;
  own_pq_ = 0;
  own_failures_ = false;
  choose({});
  after_set_defaults_ = true;
}

void Controller::insist() const {
  if (embedded_order_) set_controller(arkode_, steady_controller(*embedded_order_));
}

bool Controller::has(Setting kind) const {
  return std::any_of(own_settings_.begin(), own_settings_.end(),
                     [kind](const OwnSetting& setting) { return setting.kind == kind; });
}

void Controller::forget(Setting first, Setting last) {
  const auto among = [=](const OwnSetting& own) { return first <= own.kind && own.kind <= last; };
  own_settings_.erase(std::remove_if(own_settings_.begin(), own_settings_.end(), among),
                      own_settings_.end());
  object_owed_ = object_owed_ && has(Setting::kObject);
}

}  // namespace arkpairs
