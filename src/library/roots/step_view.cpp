#include "library/roots/step_view.hpp"

#include <cmath>

#include "library/relay/relay.hpp"

namespace arkpairs {

StepView::~StepView() {
  if (has_borrowed_) N_VScale(1, scratch_.saved_output.get(), output_);
}

void StepView::borrow_output() {
  if (has_borrowed_ || !relay_.may_look_inside(now_)) return;
  N_Vector saved = scratch_.saved_output.like(output_);
  if (saved == nullptr) return;
  N_VScale(1, output_, saved);
  has_borrowed_ = true;
}

void StepView::show_state(sunrealtype t) {
  borrow_output();
  is_showing_ = has_borrowed_;
  if (!is_showing_) return;
  const int flag = relay_.interpolate(t, 0, output_);
  is_showing_ = flag == ARK_SUCCESS;
}

void StepView::show_tangent(sunrealtype from, sunrealtype to) {
  show_state(from);
  add_derivative(to - from, from, 1);
}

void StepView::show_second_opinion(sunrealtype t) {
  borrow_output();
  is_showing_ = has_borrowed_;
  if (!is_showing_) return;
  N_VConst(0, output_);
  const bool is_quintic = relay_.slopes().has_formed_interior_slope(1);
  if (is_quintic) {
    add_change_since(-1, t);
  } else {
    add_cubic_terms(t);
  }
  add_derivative(1, now_.t, 0);
}

void StepView::add_derivative(sunrealtype weight, sunrealtype t, int derivative) {
  if (!is_showing_) return;
  N_Vector term = scratch_.term.like(output_);
  const int flag = term == nullptr ? ARK_MEM_FAIL : relay_.interpolate(t, derivative, term);
  is_showing_ = flag == ARK_SUCCESS;
  if (is_showing_) N_VLinearSum(1, output_, weight, term, output_);
}

// Adds `weight` times the interpolant's change from `t` to the step's end. ARKODE's values blur a
// constant but its slopes do not, and Gauss's rule with three nodes is exact for those.
void StepView::add_change_since(sunrealtype weight, sunrealtype t) {
  const sunrealtype length = now_.t - t;
  const sunrealtype middle = t + length / 2;
  const sunrealtype offset = std::sqrt(SUN_RCONST(0.15)) * length;
  const sunrealtype unit = weight * length / 18;
  add_derivative(5 * unit, middle - offset, 1);
  add_derivative(8 * unit, middle, 1);
  add_derivative(5 * unit, middle + offset, 1);
}

// At the share s of the step, Hermite's cubic is
// y1 - (1 + 2s)(1 - s)^2 (y1 - y0) + h s (1 - s)^2 f0 - h s^2 (1 - s) f1.
void StepView::add_cubic_terms(sunrealtype t) {
  const sunrealtype h = now_.last_step;
  const sunrealtype start = now_.t - h;
  const sunrealtype s = (t - start) / h;
  add_change_since(-(1 + 2 * s) * (1 - s) * (1 - s), start);
  add_slope(h * s * (1 - s) * (1 - s), start, relay_.slopes().start());
  add_slope(-h * s * s * (1 - s), now_.t, relay_.slopes().end());
}

// ARKODE's quartic has the right slopes at both ends, and ours would lack a mass matrix. Any other
// interpolant may be Lagrange's, whose slopes there are not the solution's.
void StepView::add_slope(sunrealtype weight, sunrealtype t, const KeptSlope& kept) {
  const bool is_quartic = relay_.slopes().has_formed_interior_slope(0);
  if (is_quartic || !kept.is_known()) {
    add_derivative(weight, t, 1);
  } else if (is_showing_) {
    N_VLinearSum(1, output_, weight, kept.vector(), output_);
  }
}

}  // namespace arkpairs
