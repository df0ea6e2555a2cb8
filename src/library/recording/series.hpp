// How a state enters a Series of the locked Record.
#pragma once

#include "library/recording/record.hpp"

namespace arkpairs {

Point point_at(double time, int derivative, std::size_t length, std::uint64_t problem);

/// Counts the state, and keeps it where it belongs: as the last point if its `progress` is the
/// greatest so far, in the sample, and in its problem's trajectory.
void keep_state(Series& series, const Point& point, double progress, const Summary& summary);

/// Leaves the point with that key without a state, so that it is not compared.
void withdraw_state(Series& series, std::uint64_t key);

/// Offers a state of the given problem as the answer to the question in `slot`.
void keep_answer(Series& series, std::size_t slot, std::uint64_t problem, const Summary& summary);

}  // namespace arkpairs
