// What arkpairs keeps for one ARKStep or ERKStep integrator, and what each intercepted call does
// to it. Members that throw Error say so.
#pragma once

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
  ~Integrator() { recording_.count(relay_.counts().forwarded); }
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;

  /// Before Create or ReInit: what to hand ARKODE in place of the explicit right-hand side.
  ARKRhsFn prepare(ARKRhsFn function, bool implicit_part);
  /// After it has accepted that. Throws Error.
  void start(void* memory, ARKRhsFn function, ARKRhsFn given, bool implicit_part, N_Vector y0);

  /// For whatever may change the method or the mode, which is then announced. Throws Error.
  template <class... Parameters, class... Arguments>
  void update(void (Selection::*member)(Parameters...), Arguments... arguments) {
    (selection_.*member)(arguments...);
    recording_.set_implicit_part(selection_.implicit_part(), relay_.counts().forwarded);
    commentary_.on_selection(selection_);
  }

  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  int query(QueryFunction real, sunrealtype t, int derivative, N_Vector result);

  void note_allocation(int flag) {
    selection_.note_run(flag >= 0 || relay_.counts().forwarded > 0);
  }
  void note_resize(N_Vector y);
  void accelerate_if_asked(N_Vector vector) const;
  void say_totals() const { commentary_.on_free(selection_, relay_); }

  const Handle& arkode() const { return arkode_; }
  Relay& relay() { return relay_; }
  FirstStep& first_step() { return first_step_; }
  Selection& selection() { return selection_; }
  Controller& controller() { return selection_.controller(); }
  const Method* selected() const { return selection_.method(); }
  /// Throws Error if the calls do not pass through the relay.
  long rhs_calls() const;

 private:
  Handle arkode_;
  Commentary commentary_;
  const bool accelerate_;
  Relay relay_;
  ThunkSlot thunk_;
  Selection selection_;
  FirstStep first_step_{arkode_};
  Recording recording_;
};

}  // namespace arkpairs
