// Shows states from inside the last step in the program's output vector, because a root function
// may read the state from there. The vector's own values return when the view ends.
#pragma once

#include "library/handle.hpp"
#include "library/owned_vector.hpp"

namespace arkpairs {

class KeptSlope;
class Relay;

class StepView {
 public:
  struct Scratch {
    LazyVector saved_output;
    LazyVector term;
  };

  StepView(Relay& relay, const Progress& now, N_Vector output, Scratch& scratch)
      : relay_(relay), now_(now), output_(output), scratch_(scratch) {}
  ~StepView();
  StepView(const StepView&) = delete;
  StepView& operator=(const StepView&) = delete;

  /// The state on ARKODE's interpolant.
  void show_state(sunrealtype t);
  /// The state at `to` on the tangent at `from`.
  void show_tangent(sunrealtype from, sunrealtype to);
  /// The state on the pair's quintic, or else on Hermite's cubic, since a quartic swings on a
  /// decayed solution. Each is the step's end plus terms that vanish if the state is constant.
  void show_second_opinion(sunrealtype t);

  /// Whether the latest of those calls has worked. None does if it would cost a call of the
  /// program's function, or if a callback may have made the step jump.
  bool is_showing() const { return is_showing_; }

 private:
  void borrow_output();
  // Each of these does nothing once a part of the state has failed.
  void add_derivative(sunrealtype weight, sunrealtype t, int derivative);
  void add_change_since(sunrealtype weight, sunrealtype t);
  void add_cubic_terms(sunrealtype t);
  void add_slope(sunrealtype weight, sunrealtype t, const KeptSlope& kept);

  Relay& relay_;
  const Progress& now_;
  N_Vector output_;
  Scratch& scratch_;
  bool has_borrowed_ = false;
  bool is_showing_ = false;
};

}  // namespace arkpairs
