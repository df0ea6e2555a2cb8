#include "comparison/reference.hpp"

#include <algorithm>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>
#include <limits>

namespace arkpairs {
namespace {

namespace odeint = boost::numeric::odeint;
using Fehlberg78 = odeint::runge_kutta_fehlberg78<PreciseState, long double>;

auto odeint_system(const Problem& problem) {
  return [&problem](const PreciseState& y, PreciseState& ydot, long double t) {
    problem.precise_rhs(t, y.data(), ydot.data());
  };
}

}  // namespace

Reference::Reference(const Problem& problem) : problem_(problem) {
  constexpr long double kTolerance = std::max(1e-18L, std::numeric_limits<long double>::epsilon());
  // Fehlberg's estimate misses errors of quadrature, so the step is capped as well.
  const long double longest_step = problem.end / 1000;
  PreciseState y = problem.start;
  odeint::integrate_adaptive(
      odeint::make_controlled(kTolerance, kTolerance, longest_step, Fehlberg78()),
      odeint_system(problem), y, 0.0L, problem.end, longest_step / 64,
      [this](const PreciseState& state, long double t) {
        times_.push_back(t);
        states_.push_back(state);
      });
}

PreciseState Reference::at(long double t) const {
  const auto after = std::upper_bound(times_.begin() + 1, times_.end(), t);
  const auto node = static_cast<std::size_t>(after - times_.begin()) - 1;
  PreciseState y = states_[node];
  thread_local odeint::runge_kutta_fehlberg78<PreciseState, long double, PreciseState, long double,
                                              odeint::range_algebra, odeint::default_operations,
                                              odeint::always_resizer>
      stepper;
  stepper.do_step(odeint_system(problem_), y, times_[node], t - times_[node]);
  return y;
}

double distance(const PreciseState& exact, const sunrealtype* y, std::size_t components) {
  long double sum = 0;
  for (std::size_t i = 0; i < (components == 0 ? exact.size() : components); ++i) {
    sum += (exact[i] - y[i]) * (exact[i] - y[i]);
  }
  return std::isfinite(sum) ? static_cast<double>(std::sqrt(sum))
                            : std::numeric_limits<double>::infinity();
}

}  // namespace arkpairs
