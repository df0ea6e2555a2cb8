// A problem whose exact solution is known from any starting point.
#pragma once

#include <cmath>
#include <functional>

#include "tools/support/solver.hpp"

namespace arkpairs {

/// u' = p u cos s and v' = -u v^2 cos s in the time s = (t - origin) / scale, once for each two
/// components. It is nonlinear and not autonomous, and 1/v - u/p is constant.
struct Model {
  double p = 1;
  double origin = 0;
  double scale = 1;
  long calls = 0;
  /// Runs after the right-hand side, and gives its flag.
  std::function<int(double t, N_Vector ydot)> tamper;

  double phase(double t) const { return (t - origin) / scale; }

  static int rhs(double t, N_Vector y, N_Vector ydot, void* self) {
    Model& model = *static_cast<Model*>(self);
    ++model.calls;
    const double* u = NV_DATA_S(y);
    const double drive = std::cos(model.phase(t)) / model.scale;
    for (sunindextype i = 0; i < NV_LENGTH_S(y); i += 2) {
      NV_Ith_S(ydot, i) = model.p * u[i] * drive;
      NV_Ith_S(ydot, i + 1) = -u[i] * u[i + 1] * u[i + 1] * drive;
    }
    return model.tamper ? model.tamper(t, ydot) : 0;
  }

  State solution(double t0, State y, double t) const {
    for (std::size_t i = 0; i < y.size(); i += 2) {
      const double u = y[i] * std::exp(p * (std::sin(phase(t)) - std::sin(phase(t0))));
      y[i + 1] = 1 / (1 / y[i + 1] + (u - y[i]) / p);
      y[i] = u;
    }
    return y;
  }
};

inline const State kStart{1, 0.5};

inline double max_gap(const State& x, const State& y) {
  double gap = 0;
  for (std::size_t i = 0; i < x.size(); ++i)
    gap = std::isnan(x[i] - y[i]) ? INFINITY : std::max(gap, std::abs(x[i] - y[i]));
  return gap;
}

inline ARKodeButcherTable explicit_table(const Solver& solver) {
  ARKodeButcherTable implicit = nullptr;
  ARKodeButcherTable current = nullptr;
  solver.stepper() == Stepper::kArk
      ? ARKStepGetCurrentButcherTables(solver.memory(), &implicit, &current)
      : ERKStepGetCurrentButcherTable(solver.memory(), &current);
  return current;
}

}  // namespace arkpairs
