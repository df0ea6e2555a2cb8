// The ways of solving a workload that the benchmark times.
#pragma once

#include <functional>
#include <string>

#include "benchmark/workloads.hpp"
#include "library/versions.hpp"

namespace arkpairs {

enum class Route {
  kStock,   ///< SUNDIALS alone; a pair is set by hand.
  kIdle,    ///< The same through the drop-in, with no pair selected.
  kByName,  ///< The pair selected by name.
  kOdeint,  ///< Boost.odeint's dopri5.
};

struct Contender {
  Route route;
  Stepper stepper = Stepper::kErk;
  std::string table = {};
  bool fast_vector = false;

  std::string label() const;
};

using Observer = std::function<void(double t, const sunrealtype* y)>;

/// Solves from set-up to clean-up, and returns the calls. With no outputs, only the end is
/// observed.
long solve(const Contender& contender, const Workload& workload, double tolerance, int outputs,
           const Observer& observe);

/// Seconds per step, error estimate included, once the integrator is warm.
double time_per_step(const Contender& contender, const Workload& workload, int steps);

}  // namespace arkpairs
