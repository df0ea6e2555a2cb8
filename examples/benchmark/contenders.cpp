#include "benchmark/contenders.hpp"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/integrate/integrate_times.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "benchmark/timing.hpp"
#include "library/methods/method.hpp"
#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

using Real = sunrealtype;
using Dopri5 = boost::numeric::odeint::runge_kutta_dopri5<State, Real>;

/// The one right-hand side that every contender calls.
struct CountedWorkload {
  const Workload& workload;
  long calls = 0;

  void operator()(const State& y, State& ydot, Real t) { call(t, y.data(), ydot.data()); }
  void call(Real t, const Real* y, Real* ydot) {
    ++calls;
    workload.rhs(t, y, ydot);
  }
  static int for_arkode(Real t, N_Vector y, N_Vector ydot, void* self) {
    static_cast<CountedWorkload*>(self)->call(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return 0;
  }
};

State start_of(const Workload& workload) {
  State y(workload.unknowns);
  workload.set_start(y.data());
  return y;
}

std::unique_ptr<Solver> make_solver(const Contender& contender, CountedWorkload& counted,
                                    Real tolerance) {
  auto solver = std::make_unique<Solver>(
      contender.stepper, CountedWorkload::for_arkode, &counted, 0, start_of(counted.workload),
      SolverOptions{contender.fast_vector ? ARKPairsAccelerate : nullptr,
                    contender.route == Route::kStock});
  if (contender.route == Route::kByName) {
    solver->select(contender.table);
  } else {
    solver->set_table(ButcherTable(ARKPairsLoadTable(contender.table.c_str())).get());
  }
  ARKPAIRS_CHECKED(*solver, SStolerances, tolerance, tolerance);
  ARKPAIRS_CHECKED(*solver, SetMaxHnilWarns, -1);  // At a loose tolerance, bodies may collide.
  return solver;
}

}  // namespace

std::string Contender::label() const {
  if (route == Route::kOdeint) return "odeint dopri5";
  return (stepper == Stepper::kArk ? "ARKStep " : "ERKStep ") + table +
         (fast_vector ? ", fast vector" : "");
}

long solve(const Contender& contender, const Workload& workload, double tolerance, int outputs,
           const Observer& observe) {
  namespace odeint = boost::numeric::odeint;
  const auto both = static_cast<Real>(tolerance);
  const auto end = static_cast<Real>(workload.end);
  State times{0};
  for (int i = 1; i < outputs; ++i)
    times.push_back(end * static_cast<Real>(i) / static_cast<Real>(outputs));
  times.push_back(end);
  CountedWorkload counted{workload};

  if (contender.route != Route::kOdeint) {
    const std::unique_ptr<Solver> solver = make_solver(contender, counted, both);
    ARKPAIRS_CHECKED(*solver, SetStopTime, end);
    for (std::size_t i = 1; i < times.size(); ++i) {
      solver->evolve(times[i]);
      observe(static_cast<double>(times[i]), NV_DATA_S(solver->y()));
    }
    return counted.calls;
  }
  State y = start_of(workload);
  const Real first_step = end / 1000;
  if (outputs == 0) {
    odeint::integrate_adaptive(odeint::make_controlled(both, both, Dopri5()), std::ref(counted), y,
                               Real{0}, end, first_step);
    observe(workload.end, y.data());
  } else {
    odeint::integrate_times(
        odeint::make_dense_output(both, both, Dopri5()), std::ref(counted), y, times.begin(),
        times.end(), first_step,
        [&observe](const State& state, Real t) { observe(static_cast<double>(t), state.data()); });
  }
  return counted.calls;
}

double time_per_step(const Contender& contender, const Workload& workload, int steps) {
  constexpr Real kStep = 0.125;
  constexpr Real kLooseTolerance = 0.0625;  // No step is rejected.
  constexpr int kWarmUp = 2;
  CountedWorkload counted{workload};
  if (contender.route == Route::kOdeint) {
    auto stepper =
        boost::numeric::odeint::make_controlled(kLooseTolerance, kLooseTolerance, Dopri5());
    State y = start_of(workload);
    Real t = 0;
    const auto advance = [&](int count) {
      for (int i = 0; i < count; ++i) {
        Real h = kStep;
        stepper.try_step(std::ref(counted), y, t, h);
      }
    };
    advance(kWarmUp);
    return seconds_for([&] { advance(steps); }) / steps;
  }
  const std::unique_ptr<Solver> solver = make_solver(contender, counted, kLooseTolerance);
  ARKPAIRS_CHECKED(*solver, SetInitStep, kStep);
  ARKPAIRS_CHECKED(*solver, SetMaxStep, kStep);
  const auto advance_to = [&solver](int step) {
    ARKPAIRS_CHECKED(*solver, SetStopTime, kStep * static_cast<Real>(step));
    solver->evolve(kStep * static_cast<Real>(step + 1));
  };
  advance_to(kWarmUp);
  const long before = solver->attempts();
  const double seconds = seconds_for([&] { advance_to(kWarmUp + steps); });
  return seconds / static_cast<double>(solver->attempts() - before);
}

}  // namespace arkpairs
