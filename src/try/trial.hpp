// The course of `arkpairs try`: the program as it is, a reference, each table, and the advice.
#pragma once

#include <cstdint>
#include <optional>

#include "try/program.hpp"

namespace arkpairs::trial {

struct Plan {
  std::vector<std::string> tables;                       ///< If empty, the runs choose them.
  std::optional<double> time_limit;                      ///< For every run.
  std::map<std::uint64_t, std::string> built_in_tables;  ///< By table_fingerprint().

  bool has_built_in(const std::string& name) const {
    return std::any_of(built_in_tables.begin(), built_in_tables.end(),
                       [&name](const auto& table) { return table.second == name; });
  }
};

struct Measurement {
  Setting setting;
  std::int64_t calls = 0;
  double seconds = 0;
  std::optional<double> error = {};
  std::optional<double> final_error = {};
  std::string remark = {};  ///< Why it is not advised though its error is small enough.
  std::optional<double> timed_seconds = {};  ///< The best of runs that nothing recorded.
  std::uint64_t step_ends = 0;               ///< Those that the program is handed.
  double end = 0;                            ///< The furthest time.
  bool has_ssp_table = false;  ///< Whether a table of the run is strong-stability-preserving.
};

struct Result {
  Measurement own;
  std::vector<Measurement> runs;
  std::vector<Measurement> accelerated_runs;
  /// Its table is empty if the program's own is to stay, and only the fast vector is advised.
  std::optional<Measurement> advice;
  std::string conclusion;            ///< Why no table is advised, if none is.
  std::vector<std::string> caveats;  ///< What to know before acting on the advice or conclusion.
  std::vector<std::string> notes;    ///< What was compared, and which runs are left out.
  bool measured = true;              ///< False if the program failed, or no pair could act on it.
};

inline double calls_per_step(const Record& record) {
  return static_cast<double>(record.calls) / static_cast<double>(record.steps);
}

/// Writes its progress to standard error. After an interruption it returns what is known by then.
Result run_trial(Program& program, const Plan& plan);

}  // namespace arkpairs::trial
