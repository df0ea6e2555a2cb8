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

  /// The state at `to` on the tangent at `from`.
  bool follow_tangent(sunrealtype from, sunrealtype to) {
    return interpolate(from) && add_derivative(to - from, from, 1);
  }

  /// The state on the pair's quintic, or else on Hermite's cubic, since a quartic swings on a
  /// decayed solution. Each is the step's end plus terms that vanish if the state is constant.
  bool second_opinion(sunrealtype t) {
    if (!borrow()) return false;
    N_VConst(0, y_);
    const bool is_quintic = relay_.interior_[1].known;
    const bool formed = is_quintic ? add_change_since(-1, t) : add_cubic_terms(t);
    return formed && add_derivative(1, now_.t, 0);
  }

 private:
  bool add_derivative(sunrealtype weight, sunrealtype t, int derivative) {
    if (!relay_.term_.allocate_like(y_)) return false;
    N_Vector term = relay_.term_.vector.get();
    if (!relay_.interpolate(t, derivative, term)) return false;
    N_VLinearSum(1, y_, weight, term, y_);
    return true;
  }

  /// Adds `weight` times the interpolant's change from `t` to the step's end. ARKODE's values blur
  /// a constant but its slopes do not, and Gauss's rule with three nodes is exact for them.
  bool add_change_since(sunrealtype weight, sunrealtype t) {
    const sunrealtype length = now_.t - t;
    const sunrealtype middle = t + length / 2;
    const sunrealtype offset = std::sqrt(SUN_RCONST(0.15)) * length;
    const sunrealtype unit = weight * length / 18;
    return add_derivative(5 * unit, middle - offset, 1) && add_derivative(8 * unit, middle, 1) &&
           add_derivative(5 * unit, middle + offset, 1);
  }

  bool add_cubic_terms(sunrealtype t) {
    const sunrealtype h = now_.last_step;
    const sunrealtype start = now_.t - h;
    const sunrealtype s = (t - start) / h;
    return add_change_since(-(1 + 2 * s) * (1 - s) * (1 - s), start) &&
           add_slope(h * s * (1 - s) * (1 - s), start, relay_.start_) &&
           add_slope(-h * s * s * (1 - s), now_.t, relay_.end_);
  }

  // Ours lack the mass matrix, but Lagrange's polynomial has other slopes altogether.
  bool add_slope(sunrealtype weight, sunrealtype t, const Relay::Slope& kept) {
    if (!kept.known || relay_.interior_[0].known) return add_derivative(weight, t, 1);
    N_VLinearSum(1, y_, weight, kept.vector.get(), y_);
    return true;
  }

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
