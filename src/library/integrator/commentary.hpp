// What ARKPAIRS_VERBOSE says about one integrator. It says each thing only when it is new.
#pragma once

#include "library/integrator/selection.hpp"

namespace arkpairs {

class Commentary {
 public:
  Commentary(Stepper stepper, const Environment& environment)
      : is_on_(environment.verbose),
        table_variable_is_set_(!environment.table.empty()),
        stepper_(stepper) {}

  void on_selection(const Selection& selection);
  void on_evolve(const Selection& selection, const Relay& relay);
  void on_acceleration(bool accelerated) const;
  void on_free(const Selection& selection, const Relay& relay) const;

 private:
  const bool is_on_;
  const bool table_variable_is_set_;
  const Stepper stepper_;
  Choice announced_;
  bool has_said_variable_is_ignored_ = false;
  bool has_said_steps_are_fixed_ = false;
};

}  // namespace arkpairs
