// The goal's bounds: as penalties that steer the search, and as a check of its result.
#pragma once

#include <optional>
#include <string>

#include "tools/design/candidate.hpp"

namespace arkpairs {

/// By how much each inner node is outside its range. T is double or Dual.
template <class T>
Vector<T> node_penalties(Candidate<T>& pair);

/// A fixed number of rows, whose squares sum to those of the excesses over all bounds but those on
/// the nodes. The bounds are sampled, and a little tighter than the goal's. T is double or Dual.
template <class T>
Vector<T> bound_penalties(Candidate<T>& pair);

/// A bound of the goal that the pair breaks, in words, if there is one.
std::optional<std::string> broken_bound(Candidate<double>& pair);

}  // namespace arkpairs
