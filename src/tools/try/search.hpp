// The search, for one table, for the largest tolerance factor that keeps the program's accuracy.
#pragma once

#include <limits>
#include <optional>
#include <vector>

namespace arkpairs::trial {

inline constexpr std::size_t kRunsPerTable = 4;

/// The error that the search takes for a run that failed, or that could not be compared.
inline constexpr double kFailedRunError = std::numeric_limits<double>::infinity();
/// The error that the search takes for a run that missed events, so that the next is much tighter.
inline constexpr double kMissedEventsError = 30;

/// One run of the search. Its error and calls are relative to those of the program's own table.
struct Probe {
  double factor;
  double error;
  double calls;
  int order = 0;
};

/// The factor to try next, with two digits. There is none once more runs are not worth their time.
std::optional<double> next_factor(const std::vector<Probe>& probes);

/// The calls that the table needs for the program's own error, from the probe that is nearest to
/// it.
double estimated_calls(const std::vector<Probe>& probes);

/// Whether no other factor is likely to come below `calls_to_beat`.
bool cannot_win(const std::vector<Probe>& probes, double calls_to_beat);

/// Whether the probes show that something other than the tolerance sets the steps.
bool ignores_tolerance(const std::vector<Probe>& probes);

/// Whether the probe is as accurate as the program's own table, and not by luck: errors can cancel
/// at one tolerance, and then a tighter one shows it.
bool keeps_accuracy(const Probe& probe, const std::vector<Probe>& probes);

}  // namespace arkpairs::trial
