#include "tools/cli/observe.hpp"

#include <arkpairs/admission.hpp>
#include <array>
#include <cmath>

#include "library/methods/methods.hpp"
#include "library/user_tables/conversion.hpp"
#include "library/user_tables/exact_pairs.hpp"
#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

using Real = sunrealtype;

struct SolvedProblem {
  const char* name;
  ARKRhsFn rhs;
  State (*solution)(Real t);
};

State driven_solution(Real t) {
  const Real u = std::exp(std::sin(t));
  return {u, 1 / (1 + u)};
}

int driven_rhs(Real t, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  const Real* u = NV_DATA_S(y);
  NV_Ith_S(ydot, 0) = u[0] * std::cos(t);
  NV_Ith_S(ydot, 1) = -u[0] * u[1] * u[1] * std::cos(t);
  return 0;
}

/// An orbit of eccentricity 1/2. Newton's method solves Kepler's equation for the anomaly.
State kepler_solution(Real t) {
  Real anomaly = t;
  for (int i = 0; i < 8; ++i) {
    anomaly -= (anomaly - std::sin(anomaly) / 2 - t) / (1 - std::cos(anomaly) / 2);
  }
  const Real minor_axis = std::sqrt(Real{3}) / 2;
  const Real radius = 1 - std::cos(anomaly) / 2;
  return {std::cos(anomaly) - Real{0.5}, minor_axis * std::sin(anomaly),
          -std::sin(anomaly) / radius, minor_axis * std::cos(anomaly) / radius};
}

int kepler_rhs(Real /*t*/, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  const Real* u = NV_DATA_S(y);
  const Real radius = std::hypot(u[0], u[1]);
  for (int i = 0; i < 2; ++i) {
    NV_Ith_S(ydot, i) = u[i + 2];
    NV_Ith_S(ydot, i + 2) = -u[i] / (radius * radius * radius);
  }
  return 0;
}

int decay_rhs(Real /*t*/, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  N_VScale(-1, y, ydot);
  return 0;
}

constexpr std::array<SolvedProblem, 2> kSolvedProblems{
    {{"driven", driven_rhs, driven_solution}, {"Kepler", kepler_rhs, kepler_solution}}};
constexpr Real kStart = 0.25;
/// Over several periods, the leading term of the error adds up and the next one cancels.
constexpr Real kSpan = 16;
/// Errors this large do not follow the order.
constexpr double kDiverged = 0.1;

double error_of(const Solver& solver, const SolvedProblem& problem) {
  const State error = add_multiple(solver.state(), Real{-1}, problem.solution(solver.time()));
  return static_cast<double>(std::sqrt(dot(error, error)));
}

/// The slope of log error over the last halving of the step that stays above round-off.
template <class ErrorFunction>
std::optional<double> convergence_order(const ErrorFunction& error_with_step) {
  const double floor = std::pow(static_cast<double>(std::numeric_limits<Real>::epsilon()), 0.7);
  std::vector<double> errors;
  for (int steps = 8; steps <= 8192; steps *= 2) {
    const double error = error_with_step(kSpan / static_cast<Real>(steps));
    // Large coefficients raise the level of round-off.
    const bool stalls = !errors.empty() && errors.back() < 100 * floor && error > errors.back() / 2;
    if (error < floor || stalls) break;
    if (error < kDiverged) {
      errors.push_back(error);
    } else {
      errors.clear();
    }
  }
  if (errors.size() < 2) return std::nullopt;
  return std::log2(errors[errors.size() - 2] / errors.back());
}

/// A table that advances with the given weights. It gets a true FSAL stage, because SUNDIALS 6
/// takes any last stage at the node 1 for the slope at the end of the step.
ButcherTable fixed_step_table(const Pair& pair, const Vector<Rational>& weights, int order) {
  const Tableau<Rational> method{pair.tableau.c, pair.tableau.a, weights, {}, {}};
  return to_butcher_table(append_fsal_stage(method), std::max(order, 2), 0);
}

std::optional<double> global_order(const ButcherTable& table, const SolvedProblem& problem) {
  return convergence_order([&](Real step) {
    Solver solver(Stepper::kErk, problem.rhs, nullptr, kStart, problem.solution(kStart));
    solver.set_table(table.get());
    ARKPAIRS_CHECKED(solver, SetFixedStep, step);
    double largest = 0;
    while (solver.time() < kStart + kSpan && largest < kDiverged) {
      solver.evolve(kStart + kSpan, ARK_ONE_STEP);
      const double error = error_of(solver, problem);
      largest = error < kDiverged ? std::max(largest, error) : kDiverged;
    }
    return largest;
  });
}

std::optional<double> interpolant_order(const std::string& name, const SolvedProblem& problem) {
  const std::optional<double> local = convergence_order([&](Real step) {
    Solver solver(Stepper::kErk, problem.rhs, nullptr, kStart, problem.solution(kStart));
    solver.select(name);
    ARKPAIRS_CHECKED(solver, SetFixedStep, step);
    solver.evolve(kStart + step * 3 / 8);
    return error_of(solver, problem);
  });
  if (!local) return std::nullopt;
  return *local - 1;
}

std::optional<double> stability_limit(const ButcherTable& table) {
  const auto grows = [&table](double step) {
    Solver solver(Stepper::kErk, decay_rhs, nullptr, 0, {1});
    solver.set_table(table.get());
    ARKPAIRS_CHECKED(solver, SetFixedStep, static_cast<Real>(step));
    for (int i = 0; i < 8 && std::abs(solver.state()[0]) < 2; ++i) {
      solver.evolve(static_cast<Real>(step) * 100, ARK_ONE_STEP);
    }
    const Real last = solver.state()[0];
    return std::isnan(last) || std::abs(last) > 1;
  };
  double stable = 0;
  double unstable = 0.01;
  while (!grows(unstable)) {
    stable = unstable;
    unstable *= 1.02;
    // No consistent explicit table of that many stages is stable beyond this.
    if (stable > 2.0 * table->stages * table->stages) return std::nullopt;
  }
  for (int i = 0; i < 16; ++i) {
    const double middle = (stable + unstable) / 2;
    if (grows(middle)) {
      unstable = middle;
    } else {
      stable = middle;
    }
  }
  return stable;
}

/// Registers the pair under a name of its own, if arkpairs can install its interpolant.
std::optional<std::string> name_with_dense_output(const Pair& pair, const Proof& proof) {
  if (!proof.interpolant || !proof.broken_claims.empty()) return std::nullopt;
  try {
    Pair admitted = admit(pair, kWorkingDigits);
    if (admitted.tableau.theta.empty()) return std::nullopt;
    admitted.name = "OBSERVED_" + std::to_string(pair_count());
    return add_pair(std::move(admitted)).name;
  } catch (const Error&) {
    return std::nullopt;  // It has no embedding, or holds only to a wider tolerance.
  }
}

}  // namespace

Observations observe(const Pair& pair, const Proof& proof) {
  Observations seen;
  try {
    const ButcherTable method = fixed_step_table(pair, pair.tableau.b, proof.method.order);
    const ButcherTable embedding =
        proof.embedding ? fixed_step_table(pair, pair.tableau.bhat, proof.embedding->order)
                        : nullptr;
    const std::optional<std::string> dense = name_with_dense_output(pair, proof);
    for (const SolvedProblem& problem : kSolvedProblems) {
      ObservedOrders orders{problem.name, global_order(method, problem), {}, {}};
      if (embedding) orders.embedding = global_order(embedding, problem);
      if (dense) orders.interpolant = interpolant_order(*dense, problem);
      seen.orders.push_back(orders);
    }
    seen.stability_limit = stability_limit(method);
  } catch (const Error&) {
    return seen;  // ARKODE cannot run the table; the report shows what is missing.
  }
  return seen;
}

}  // namespace arkpairs
