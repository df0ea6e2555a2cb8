// Puts states from inside the last step into the program's output vector, whose own values return
// afterwards. Shows none if that would cost a call, or if a callback may have made the step jump.
#pragma once

#include "arkode/relay/relay.hpp"

namespace arkpairs {

class StepView {
 public:
  StepView(Relay& relay, const Progress& now, N_Vector y) : relay_(relay), now_(now), y_(y) {}
  ~StepView() {
    if (borrowed_) N_VScale(1, relay_.spare_.vector.get(), y_);
  }
  StepView(const StepView&) = delete;
  StepView& operator=(const StepView&) = delete;

  bool interpolate(sunrealtype t) { return borrow() && relay_.interpolate(t, 0, y_); }
  /// Whether ARKODE has built the pair's quintic in this step.
  bool is_quintic() const { return relay_.interior_[1].known; }

  /// Hermite's, on both ends and their slopes. Not with a quintic, whose vector it takes.
  bool interpolate_cubic(sunrealtype t) {
    if (!borrow() || !relay_.interior_[1].allocate_like(y_)) return false;
    N_Vector term = relay_.interior_[1].vector.get();
    N_VConst(0, y_);
    for (const bool at_start : {true, false}) {
      const sunrealtype from = at_start ? now_.t - now_.last_step : now_.t;
      const sunrealtype s = std::abs((t - from) / now_.last_step);
      if (!relay_.interpolate(from, 0, term)) return false;
      N_VLinearSum(1, y_, (1 + 2 * s) * (1 - s) * (1 - s), term, y_);
      // Ours lack the mass matrix, but Lagrange's polynomial has other slopes altogether.
      const Relay::Slope& slope = at_start ? relay_.start_ : relay_.end_;
      const bool ours = slope.known && !relay_.interior_[0].known;
      if (!ours && !relay_.interpolate(from, 1, term)) return false;
      N_VLinearSum(1, y_, (t - from) * (1 - s) * (1 - s), ours ? slope.vector.get() : term, y_);
    }
    return true;
  }

 private:
  bool borrow() {
    if (borrowed_ || !relay_.may_look_inside(now_) || !relay_.spare_.allocate_like(y_))
      return borrowed_;
    N_VScale(1, y_, relay_.spare_.vector.get());
    return borrowed_ = true;
  }

  Relay& relay_;
  const Progress& now_;
  N_Vector y_;
  bool borrowed_ = false;
};

}  // namespace arkpairs
