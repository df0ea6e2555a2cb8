#include "arkode/integrator/controller.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace arkpairs {
namespace {

/// The I controller with the exponent 1/(p + 1), which follows every change of the estimate and
/// aims at a tenth of the tolerance. Few steps are then rejected; a lower aim gains no more.
ControllerSettings steady_controller(int embedded_order) {
  const auto p = static_cast<sunrealtype>(embedded_order);
  ControllerSettings settings;
  settings.gains[0] = kHasControllerObjects ? 1 : p / (p + 1);
  settings.safety = std::pow(sunrealtype{10}, -1 / (p + 1));
  return settings;
}

}  // namespace

void Controller::choose(std::optional<int> embedded_order) {
  const bool was_steady = std::exchange(embedded_order_, embedded_order).has_value();
  if (steady() || !was_steady) return insist();
  arkode_.set_controller(default_controller(arkode_.stepper));
  for (const OwnSetting& setting : own_settings_) arkode_.as_one_call(setting.repeat);
}

void Controller::note(Setting kind, std::function<void()> repeat) {
  insist();
  const auto same_kind = [kind](const OwnSetting& setting) { return setting.kind == kind; };
  own_settings_.erase(std::remove_if(own_settings_.begin(), own_settings_.end(), same_kind),
                      own_settings_.end());
  own_settings_.push_back({kind, std::move(repeat)});
}

void Controller::insist() const {
  if (embedded_order_) arkode_.set_controller(steady_controller(*embedded_order_));
}

}  // namespace arkpairs
