// The estimate and the interpolant of a method that is already chosen.
#pragma once

#include "tools/design/problem.hpp"

namespace arkpairs {

/// The goal without the bounds that complete_method() meets afterwards.
SearchGoal goal_of_method(SearchGoal goal);

/// Keeps A, and gives it the shortest estimate and the most accurate interpolant within the goal's
/// bounds. `unknowns` must meet the conditions to all their digits. Throws Error if it finds none.
Vector<Wide> complete_method(const SearchGoal& goal, Vector<Wide> unknowns);

}  // namespace arkpairs
