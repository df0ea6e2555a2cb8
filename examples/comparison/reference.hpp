// A solution accurate to the precision of double, from a method that is not being compared.
#pragma once

#include "comparison/problems.hpp"

namespace arkpairs {

class Reference {
 public:
  explicit Reference(const Problem& problem);

  PreciseState at(long double t) const;

 private:
  std::vector<long double> times_;
  std::vector<PreciseState> states_;
};

/// The 2-norm of the difference over the first `components` entries, or over all.
double distance(const PreciseState& exact, const sunrealtype* y, std::size_t components = 0);

}  // namespace arkpairs
