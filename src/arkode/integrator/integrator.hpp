// What arkpairs keeps for one ARKStep or ERKStep integrator, and what each intercepted call does
// to it. Members that throw Error say so.
#pragma once

#include <optional>

#include "arkode/integrator/commentary.hpp"
#include "arkode/integrator/first_step.hpp"
#include "arkode/integrator/selection.hpp"
#include "arkode/relay/relay.hpp"
#include "recording/recording.hpp"

namespace arkpairs {

class Integrator {
 public:
  /// Throws Error if a variable is at fault.
  Integrator(Stepper stepper, bool implicit_part, const Variables& variables);
  ~Integrator() { recording_.count(relay_.forwarded_calls()); }
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;

  /// Before Create or ReInit: what to hand ARKODE in place of the explicit right-hand side.
  ARKRhsFn prepare(ARKRhsFn function, bool implicit_part);
  /// After it has accepted that. Throws Error.
  void start(void* memory, ARKRhsFn function, ARKRhsFn given, bool implicit_part, N_Vector y0);

  /// As in Selection. The second throws Error.
  void give_back();
  void set_implicit_part(bool implicit_part);
  bool has_implicit_function() const { return selection_.implicit_function(); }

  /// Throws Error, with nothing changed, if the method cannot be used here.
  void select(Choice choice);
  /// Around one of ARKODE's setters of a table or an order. Throws Error.
  void before_own_table() { selection_.note_unseen_run(); }
  void note_own_table(int flag, std::optional<int> order);
  /// After a call that may have changed the table. Throws Error.
  void check_table();

  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  int query(QueryFunction real, sunrealtype t, int derivative, N_Vector result);

  void note_allocation(int flag) { selection_.note_run(flag >= 0 || relay_.forwarded_calls() > 0); }
  void note_resize(N_Vector y);
  void accelerate_if_asked(N_Vector vector) const;
  void say_totals() const { commentary_.on_free(selection_, relay_); }

  const Handle& arkode() const { return arkode_; }
  Relay& relay() { return relay_; }
  FirstStep& first_step() { return first_step_; }
  Controller& controller() { return selection_.controller(); }
  const Method* selected() const { return selection_.method(); }
  int imex_order() const { return selection_.imex_order(); }
  sunrealtype estimate_divisor() const { return selection_.estimate_divisor(); }
  /// Throws Error if the calls do not pass through the relay.
  long rhs_calls() const;

 private:
  /// After the method or the mode may have changed.
  void announce();

  Handle arkode_;
  Commentary commentary_;
  const bool accelerate_;
  Relay relay_;
  Slot<kThunkCount> thunk_;
  Selection selection_;
  FirstStep first_step_{arkode_};
  Recording recording_;
};

}  // namespace arkpairs
