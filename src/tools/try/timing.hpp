// The choice by wall time, among settings that are all accurate enough.
#pragma once

#include <cstdint>
#include <vector>

namespace arkpairs::trial {

inline constexpr double kClearlySlower = 1.1;

struct Contender {
  std::int64_t calls;
  bool accelerated;
  std::vector<double> seconds;  ///< The times of two runs or more. A failed run takes forever.
};

/// Shorter integrations are lost in the time that a process takes to start.
inline bool long_enough_to_time(double evolve_seconds) { return evolve_seconds >= 0.1; }

/// The index of the contender with the fewest calls, among those that are not clearly slower than
/// any other. Between a table with the fast vector and the same without, it is the latter.
std::size_t choose_by_time(const std::vector<Contender>& contenders);

}  // namespace arkpairs::trial
