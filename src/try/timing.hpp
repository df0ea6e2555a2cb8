// The choice by wall time, among settings that are all accurate enough.
#pragma once

#include <cstdint>
#include <vector>

namespace arkpairs::trial {

inline constexpr double kClearlySlower = 1.1;

struct Contender {
  std::int64_t calls;
  bool accelerated;
  std::vector<double> seconds;  ///< Of two runs or more.
};

/// Shorter integrations are lost in the time that a process takes to start.
inline bool long_enough_to_time(double evolve_seconds) { return evolve_seconds >= 0.1; }

/// By over a tenth at its best, and not just against one lucky run of the other.
bool clearly_slower(const Contender& x, const Contender& other);

/// Of those that are not clearly slower than any other, the one with the fewest calls. Between a
/// table with the fast vector and the same without, it is the latter.
std::size_t choose_by_time(const std::vector<Contender>& contenders);

}  // namespace arkpairs::trial
