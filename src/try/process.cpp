#include "try/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <chrono>

#include "try/descendants.hpp"
#include "try/interruption.hpp"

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

class LineReader {
 public:
  LineReader(Descriptor source, const std::function<void(const std::string&)>& on_line)
      : source_(std::move(source)), on_line_(on_line) {
    fcntl(source_.get(), F_SETFL, O_NONBLOCK);
  }

  pollfd awaited() const { return {source_.get(), POLLIN, 0}; }

  /// False if there was nothing to read.
  bool advance() {
    std::array<char, 65536> block;
    const ssize_t count = read(source_.get(), block.data(), block.size());
    if (count == 0) source_.reset();
    for (const char *at = block.data(), *end = at + count; at < end;) {
      const char* line_end = std::find(at, end, '\n');
      line_.append(at, std::min<std::size_t>(line_end - at, kLongestLine - line_.size()));
      if (line_end == end) break;
      on_line_(line_);
      line_.clear();
      at = line_end + 1;
    }
    return count > 0;
  }

  void finish() {
    // Bounded, as a process that could not be ended may still be writing.
    for (int block = 0; block < 32 && advance();) ++block;
    if (!line_.empty()) on_line_(line_);
  }

 private:
  static constexpr std::size_t kLongestLine = 1000;
  Descriptor source_;
  const std::function<void(const std::string&)>& on_line_;
  std::string line_;
};

std::string describe_failure(int status) {
  if (WIFSIGNALED(status))
    return fmt::format("it died of a signal ({})", strsignal(WTERMSIG(status)));
  return status == 0 ? "" : fmt::format("it exited with status {}", WEXITSTATUS(status));
}

Ending await(pid_t child, ReplayedInput& input, LineReader& output, double time_limit) {
  const auto start = std::chrono::steady_clock::now();
  while (true) {
    int status = 0;
    const pid_t ended = waitpid(child, &status, WNOHANG);
    if (ended < 0) throw_system_error("wait for the program");
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (DeferredInterruption::pending()) throw Interrupted();  // It may have ended the child too.
    if (ended == child) return {seconds, false, describe_failure(status)};
    if (seconds > time_limit) {
      return {seconds, true,
              fmt::format("it took too long, and was stopped after {:.1f} s", seconds)};
    }
    std::array<pollfd, 2> awaited{input.awaited(), output.awaited()};
    // Waking after a hundredth of the time so far keeps `seconds` right to that much.
    poll(awaited.data(), awaited.size(), static_cast<int>(std::clamp(10 * seconds, 1.0, 100.0)));
    if (awaited[0].revents != 0) input.advance();
    if (awaited[1].revents != 0) output.advance();
  }
}

}  // namespace

Environment current_environment() {
  Environment environment;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (const char* equals = std::strchr(*entry, '=')) {
      environment.emplace(std::string(*entry, equals - *entry), equals + 1);
    }
  }
  return environment;
}

Ending run_process(const std::vector<std::string>& command, const Environment& environment,
                   ReplayedInput& input, double time_limit,
                   const std::function<void(const std::string&)>& on_line) {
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
