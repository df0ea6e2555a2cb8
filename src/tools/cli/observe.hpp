// Orders and the stability limit as they show when a table really runs in ARKODE.
#pragma once

#include <arkpairs/order.hpp>
#include <optional>
#include <string>
#include <vector>

namespace arkpairs {

/// An order is missing where the run failed, or where no error stood clear of round-off.
struct ObservedOrders {
  std::string problem;
  std::optional<double> method;
  std::optional<double> embedding;
  /// The interpolant's local order less 1. It is measured only if arkpairs can install it.
  std::optional<double> interpolant;
};

struct Observations {
  std::vector<ObservedOrders> orders;
  std::optional<double> stability_limit;  ///< The step size from which y' = -y grows.
};

Observations observe(const Pair& pair, const Proof& proof);

}  // namespace arkpairs
