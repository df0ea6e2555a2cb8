// What ARKPAIRS_VERBOSE says about one integrator.
#pragma once

#include "arkode/integrator/selection.hpp"

namespace arkpairs {

class Commentary {
 public:
  Commentary(Stepper stepper, const Variables& variables);

  /// Each says only what is new.
  void on_selection(const Selection& selection);
  void on_evolve(const Selection& selection, const Relay& relay);

  void on_acceleration(bool accelerated) const;
  void on_free(const Selection& selection, const Relay& relay) const;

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
