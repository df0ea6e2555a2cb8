// The goal's bounds: as penalties that steer the search, and as a check of its result.
#pragma once

#include <string>

#include "design/candidate.hpp"

namespace arkpairs {

/// By how much each inner node is outside its range. Defined for double and Dual, like the next.
template <class T>
Vector<T> node_penalties(Candidate<T>& pair);

/// Rows, always as many, whose squares sum to those of the excesses over the other bounds. These
/// are sampled, and a little tighter than the goal's.
template <class T>
Vector<T> bound_penalties(Candidate<T>& pair);

/// A bound of the goal that the pair breaks, in words; empty if there is none.
std::string broken_bound(Candidate<double>& pair);

}  // namespace arkpairs
