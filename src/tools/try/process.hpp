// Runs a command without a shell.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/try/line_reader.hpp"
#include "tools/try/replayed_input.hpp"

namespace arkpairs::trial {

using Environment = std::map<std::string, std::string>;

Environment current_environment();

struct Ending {
  double seconds = 0;
  bool timed_out = false;
  std::string failure;  ///< A clause such as "it exited with status 1", or empty after success.
};

/// `on_line` gets the lines of both output streams, cut if they are very long. Leaves no process
/// behind, and throws Interrupted if an interruption is pending, or Error if it cannot start.
Ending run_process(const std::vector<std::string>& command, const Environment& environment,
                   ReplayedInput& input, double time_limit, const OnLine& on_line);

}  // namespace arkpairs::trial
