// The user's program, and one recorded run of it.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>

#include "library/recording/record.hpp"
#include "tools/try/process.hpp"

namespace arkpairs::trial {

inline constexpr const char* kErrorMark = "[ARKPAIRS ERROR]";

/// What a run changes: the values of ARKPAIRS_TABLE, ARKPAIRS_TOLERANCE_FACTOR and
/// ARKPAIRS_ACCELERATE.
struct Setting {
  std::string table;  ///< It is empty for the program's own table.
  double factor = 1;
  bool accelerate = false;

  bool is_own() const { return table.empty() && !accelerate; }
};

std::string label_of(const Setting& setting);

struct Run {
  Ending ending;
  std::shared_ptr<const Record> record;
  std::string complaint;  ///< The first error from arkpairs, or else its first warning.
  std::deque<std::string> last_lines;

  /// The run's time without that of the recording.
  double seconds() const { return std::max(ending.seconds - record->recording_seconds, 0.0); }
  bool failed() const { return !ending.failure.empty(); }
  /// Whether arkpairs itself has turned the table down, as it will at any factor.
  bool refused() const { return failed() && complaint.find(kErrorMark) == 0; }
  /// The failure, and the line of output that most likely explains it.
  std::string failure() const;
};

class Program {
 public:
  Program(std::vector<std::string> command, Environment environment);

  /// Sets up the record before a run.
  using Orders = std::function<void(Record&)>;
  Run run(const Setting& setting, double time_limit, const Orders& orders = {});
  /// Runs it as the user would: without a record, and without the drop-in if it is not needed.
  Ending run_unrecorded(const Setting& setting, double time_limit);
  /// Runs it without the drop-in and without a record.
  Ending run_bare(const Environment& added, double time_limit, const OnLine& on_line);

  void stop_preloading() { preload_.clear(); }
  const std::vector<std::string>& command() const { return command_; }
  /// What the user must set for the same run.
  Environment variables_for(const Setting& setting) const;

 private:
  Environment environment_with(Environment added) const;

  std::vector<std::string> command_;
  Environment environment_;
  Environment preload_;
  ReplayedInput input_;
};

}  // namespace arkpairs::trial
