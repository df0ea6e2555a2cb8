#include "tools/try/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <chrono>

#include "tools/try/descendants.hpp"
#include "tools/try/interruption.hpp"

namespace arkpairs::trial {
namespace {

std::vector<char*> null_terminated(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](auto& word) { return &word[0]; });
  return pointers;
}

pid_t spawn(std::vector<std::string> command, const Environment& environment,
            const Descriptor& input, const Descriptor& output) {
  std::vector<std::string> assignments;
  for (const auto& [name, value] : environment) {
    assignments.push_back(fmt::format("{}={}", name, value));
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output.get(), STDERR_FILENO);
  pid_t child = 0;
  const int code =
      posix_spawnp(&child, command[0].c_str(), &actions, nullptr, null_terminated(command).data(),
                   null_terminated(assignments).data());
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) throw_system_error("run " + command[0], code);
  return child;
}

/// Empty after success.
std::string describe_failure(int status) {
  if (WIFSIGNALED(status)) {
    return fmt::format("it died of a signal ({})", strsignal(WTERMSIG(status)));
  }
  return status == 0 ? "" : fmt::format("it exited with status {}", WEXITSTATUS(status));
}

/// Waits until the input or the output can advance, and advances it.
void serve_streams(ReplayedInput& input, LineReader& output, int most_milliseconds) {
  const std::optional<pollfd> for_input = input.awaited();
  const std::optional<pollfd> for_output = output.awaited();
  std::vector<pollfd> awaited;
  if (for_input) awaited.push_back(*for_input);
  if (for_output) awaited.push_back(*for_output);
  poll(awaited.data(), awaited.size(), most_milliseconds);
  if (for_input && awaited.front().revents != 0) input.advance();
  if (for_output && awaited.back().revents != 0) output.advance();
}

Ending await(pid_t child, ReplayedInput& input, LineReader& output, double time_limit) {
  const auto start = std::chrono::steady_clock::now();
  while (true) {
    int status = 0;
    const pid_t ended = waitpid(child, &status, WNOHANG);
    if (ended < 0) throw_system_error("wait for the program");
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    // This comes first, because the interruption may be what has ended the child.
    if (DeferredInterruption::pending()) throw Interrupted();
    if (ended == child) return {seconds, false, describe_failure(status)};
    if (seconds > time_limit) {
      return {seconds, true,
              fmt::format("it took too long, and was stopped after {:.1f} s", seconds)};
    }
    // Waking after a hundredth of the time so far keeps `seconds` right to that much.
    serve_streams(input, output, static_cast<int>(std::clamp(10 * seconds, 1.0, 100.0)));
  }
}

}  // namespace

Environment current_environment() {
  Environment environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const char* equals = std::strchr(*entry, '=');
    if (equals != nullptr) environment.emplace(std::string(*entry, equals - *entry), equals + 1);
  }
  return environment;
}

Ending run_process(const std::vector<std::string>& command, const Environment& environment,
                   ReplayedInput& input, double time_limit, const OnLine& on_line) {
  std::signal(SIGCHLD, SIG_DFL);  // If our parent ignored it, no exit status would reach us.
  Pipe pipe = open_pipe();
  LineReader output(std::move(pipe.reader), on_line);
  Ending ending;
  {
    const Descendants descendants;
    const pid_t child = spawn(command, environment, input.rewind(), pipe.writer);
    pipe.writer.reset();
    ending = await(child, input, output, time_limit);
  }
  output.finish();
  return ending;
}

}  // namespace arkpairs::trial
