// From an optimum in floating point to short fractions near it.
#pragma once

#include <arkpairs/design.hpp>

namespace arkpairs {

/// Raises the largest denominator until a point within the bounds loses no more of `objective` than
/// the goal allows. Gives nothing if no point of fractions is within the bounds.
std::optional<Design> round_to_fractions(const Family& family, const DesignGoal& goal,
                                         const Vector<double>& optimum, double objective);

}  // namespace arkpairs
