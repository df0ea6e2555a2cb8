// What ARKPAIRS_VERBOSE says about one integrator.
#pragma once

#include <string>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/integrator/selection.hpp"
#include "arkode/methods/steady_suffix.hpp"

namespace arkpairs {

class Commentary {
 public:
  Commentary(Stepper stepper, const Variables& variables)
      : on_(variables.verbose),
        table_variable_set_(!variables.table.empty()),
        stepper_(stepper == Stepper::kArk ? "ARKStep" : "ERKStep") {}

  /// This and the next say only what is new.
  void on_selection(const Selection& selection) {
    if (!on_) return;
    const bool skipped = selection.implicit_part() && table_variable_set_;
    const Method* before = std::exchange(announced_, selection.method());
    const bool was_steady = std::exchange(announced_steady_, selection.steady());
    if (skipped) {
      if (std::exchange(said_skipped_, true)) return;
      trace(
          "ARKStep has an implicit part, so it keeps its own tables and ignores ARKPAIRS_TABLE "
          "until it is made explicit");
    } else if (announced_ != before || announced_steady_ != was_steady) {
      const std::string suffix(announced_steady_ ? kSteadySuffix : "");
      trace(announced_ != nullptr ? stepper_ + (" uses " + announced_->name + suffix)
                                  : "the program has replaced " + before->name);
    }
  }

  void on_evolve(const Selection& selection, const Relay& relay) {
    if (!on_ || !selection.forced() || !relay.settings().fixed_steps) return;
    const int calls = selection.method()->table->stages - (relay.table_traits().is_fsal ? 1 : 0);
    if (calls <= selection.own_stages() || std::exchange(said_fixed_steps_, true)) return;
    trace("the steps are fixed, so " + selection.method()->name +
          " cannot take longer ones, and costs more: " + std::to_string(calls) +
          " calls a step, where the program's own table has at most " +
          std::to_string(selection.own_stages()) + " stages");
  }

  void on_acceleration(bool accelerated) const {
    if (!on_) return;
    trace(accelerated ? "the vector is accelerated"
                      : "the vector is not serial and stays as it is");
  }

  void on_free(const Selection& selection, const Relay& relay) const {
    if (!on_ || selection.method() == nullptr) return;
    trace(selection.method()->name + ": " +
          (relay.is_connected()
               ? std::to_string(relay.counts().forwarded) + " calls reached the right-hand side, " +
                     std::to_string(relay.counts().saved()) + " were saved"
               : "no call was saved, as too many integrators were alive at once"));
  }

 private:
  const bool on_;
  const bool table_variable_set_;
  const char* const stepper_;
  const Method* announced_ = nullptr;
  bool announced_steady_ = false;
  bool said_skipped_ = false;
  bool said_fixed_steps_ = false;
};

}  // namespace arkpairs
