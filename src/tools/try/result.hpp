// What `arkpairs try` has found, for its reports.
#pragma once

#include <cstdint>
#include <optional>

#include "tools/try/program.hpp"

namespace arkpairs::trial {

/// One row of the report.
struct Measurement {
  Setting setting;
  std::int64_t calls = 0;
  double seconds = 0;
  std::optional<double> error = {};
  std::optional<double> final_error = {};
  std::string remark = {};  ///< Why it is not advised though its error is small enough.
  std::optional<double> timed_seconds = {};  ///< The best time of the runs that nothing recorded.
  std::uint64_t step_ends = 0;               ///< How many step ends the program is handed.
  double end = 0;                            ///< The furthest time that the run reaches.
  bool has_ssp_table = false;  ///< Whether a table of the run is strong-stability-preserving.
};

/// Its errors are still unknown.
inline Measurement measurement_of(const Setting& setting, const Run& run) {
  const Record& record = *run.record;
  Measurement measurement{setting, record.calls, run.seconds()};
  measurement.step_ends = record.series[kStepEnd].count;
  measurement.end = record.span.time_at(record.span.end);
  measurement.has_ssp_table = record.saw_ssp_table;
  return measurement;
}

inline double share_of_calls(std::int64_t calls, std::int64_t own_calls) {
  return static_cast<double>(calls) / static_cast<double>(own_calls);
}

struct Result {
  Measurement own;
  std::vector<Measurement> runs;
  std::vector<Measurement> accelerated_runs;
  /// Its table is empty if the program's own is to stay, and only the fast vector is advised.
  std::optional<Measurement> advice;
  std::string conclusion;            ///< Why no table is advised, if none is.
  std::vector<std::string> caveats;  ///< What to know before acting on the advice or conclusion.
  std::vector<std::string> notes;    ///< What was compared, and which runs are left out.
  bool measured = true;  ///< It is false if the program failed, or no pair could act on it.

  bool advises_a_table() const { return advice && !advice->setting.table.empty(); }
};

}  // namespace arkpairs::trial
