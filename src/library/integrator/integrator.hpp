// What arkpairs keeps for one ARKStep or ERKStep integrator, and what each intercepted call does
// to it. Members that throw Error say so.
#pragma once

#include "library/integrator/commentary.hpp"
#include "library/integrator/first_step.hpp"
#include "library/integrator/selection.hpp"
#include "library/recording/recording.hpp"
#include "library/relay/relay.hpp"

namespace arkpairs {

class Integrator {
 public:
  /// Throws Error if one of our environment variables has a bad value.
  Integrator(Stepper stepper, bool implicit_function, const Environment& environment);
  ~Integrator() { recording_.count(relay_.counts().forwarded); }
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;

  /// Before Create or ReInit: what to hand ARKODE in place of the explicit right-hand side.
  ARKRhsFn prepare(ARKRhsFn function, bool implicit_function);
  /// After ARKODE has accepted `given` in place of the program's `function`. Throws Error.
  void start(void* memory, ARKRhsFn function, ARKRhsFn given, bool implicit_function, N_Vector y0);

  /// Runs `change` on the selection, and announces any new method or mode. Throws Error.
  template <class Change>
  void change_selection(const Change& change) {
    change(selection_);
    announce_selection();
  }
  /// These two are the commonest changes.
  void catch_up_selection();
  void set_implicit_part(bool implicit_part);

  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  int query(QueryFunction real, sunrealtype t, int derivative, N_Vector result);

  /// After a call that may have allocated the stages has returned `flag`.
  void note_allocation(int flag);
  /// Call this before Resize: one that fails may have replaced some of the stage vectors.
  void note_resize(N_Vector y);
  void accelerate_if_asked(N_Vector vector) const;
  void say_totals() const { commentary_.on_free(selection_, relay_); }

  const Handle& arkode() const { return arkode_; }
  Relay& relay() { return relay_; }
  FirstStep& first_step() { return first_step_; }
  Selection& selection() { return selection_; }
  Controller& controller() { return controller_; }
  const Method* selected() const { return selection_.choice().method; }
  /// Throws Error if the calls do not pass through the relay.
  long rhs_calls() const;

 private:
  void announce_selection();

  Handle arkode_;
  Commentary commentary_;
  const bool accelerate_;
  Relay relay_;
  ThunkSlot thunk_;
  Controller controller_{arkode_};
  Selection selection_;
  FirstStep first_step_{arkode_};
  Recording recording_;
};

}  // namespace arkpairs
