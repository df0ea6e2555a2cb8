// Clocks and statistics for the benchmark.
#pragma once

#include <chrono>
#include <functional>
#include <vector>

namespace arkpairs {

template <class Work>
double seconds_for(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values);

/// The median of the round-by-round ratios, which drifts less than the ratio of the medians.
double median_ratio(std::vector<double> values, const std::vector<double>& baseline);

/// Cores can differ in speed, and child processes would take them in turn.
void stay_on_one_core();

struct Measurement {
  double seconds = 0;
  double calls = 0;
  double error = 0;
  double peak_megabytes = 0;
};

/// Measures in a child process, so that each has its own heap and its own peak memory.
Measurement in_child_process(const std::function<Measurement()>& measure);

}  // namespace arkpairs
