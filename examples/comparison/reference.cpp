#include "comparison/reference.hpp"

#include <algorithm>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>
#include <limits>

namespace arkpairs {

Reference::Reference(const Problem& problem) {
  namespace odeint = boost::numeric::odeint;
  using Fehlberg78 = odeint::runge_kutta_fehlberg78<PreciseState, long double>;
  const auto system = [&problem](const PreciseState& y, PreciseState& ydot, long double t) {
    problem.precise_rhs(t, y.data(), ydot.data());
  };
  constexpr long double kTolerance = std::max(1e-18L, std::numeric_limits<long double>::epsilon());
  // Fehlberg's estimate misses errors of quadrature, so the step is capped as well.
  const long double longest_step = problem.end / 1000;
  PreciseState y = problem.start;
  odeint::integrate_adaptive(
      odeint::make_controlled(kTolerance, kTolerance, longest_step, Fehlberg78()), system, y, 0.0L,
      problem.end + 8 * longest_step, longest_step / 64,
      [this](const PreciseState& state, long double t) {
        times_.push_back(t);
        states_.push_back(state);
      });
}

// The steps are so short that a polynomial through the nearest ones is as accurate as they are.
PreciseState Reference::at(long double t) const {
  constexpr std::size_t kNodes = 10;
  const auto after =
      static_cast<std::size_t>(std::upper_bound(times_.begin(), times_.end(), t) - times_.begin());
  const std::size_t first = std::clamp(after, kNodes / 2, times_.size() - kNodes / 2) - kNodes / 2;
  PreciseState y(states_.front().size(), 0);
  for (std::size_t j = first; j < first + kNodes; ++j) {
    long double top = 1;
    long double bottom = 1;
    for (std::size_t k = first; k < first + kNodes; ++k) {
      if (k == j) continue;
      top *= t - times_[k];
      bottom *= times_[j] - times_[k];
    }
    const long double weight = top / bottom;
    for (std::size_t i = 0; i < y.size(); ++i) y[i] += weight * states_[j][i];
  }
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
