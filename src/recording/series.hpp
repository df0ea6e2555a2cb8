// How a state enters a Series of the locked Record.
#pragma once

#include "recording/record.hpp"

namespace arkpairs {

/// Keeps it if it is the last so far, by `progress`, and if it is among the sampled.
void keep_state(Series& series, const Point& point, double progress, const Summary& summary);

/// Leaves the point with no state, so that it is not compared.
void withdraw_state(Series& series, std::uint64_t key);

void keep_answer(Series& series, std::size_t slot, std::uint64_t problem, const Summary& summary);

}  // namespace arkpairs
