#include "tools/try/descendants.hpp"

#include <dirent.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace arkpairs::trial {
namespace {

/// After this many seconds, a process that ignores SIGTERM is killed.
constexpr double kSecondsBeforeKill = 3;
/// A process that is still there after this many is another user's, or stuck in the kernel.
constexpr double kSecondsBeforeGivingUp = 30;

/// The file reads "pid (name) state parent ...", and the name may hold any character.
pid_t parent_of(pid_t process) {
  std::string line;
  std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), line);
  std::istringstream after_name(line.substr(line.rfind(')') + 1));
  char state = 0;
  pid_t parent = 0;
  after_name >> state >> parent;
  return parent;
}

/// This is far quicker than reading /proc, and reaps no child.
bool has_children() {
  siginfo_t unused{};
  return waitid(P_ALL, 0, &unused, WEXITED | WNOHANG | WNOWAIT) == 0;
}

std::set<pid_t> children_except(const std::set<pid_t>& excluded) {
  std::set<pid_t> children;
  if (!has_children()) return children;
  DIR* const processes = opendir("/proc");
  if (processes == nullptr) return children;
  for (const dirent* entry = readdir(processes); entry != nullptr; entry = readdir(processes)) {
    const pid_t process = std::atoi(entry->d_name);
    if (process > 0 && excluded.count(process) == 0 && parent_of(process) == getpid()) {
      children.insert(process);
    }
  }
  closedir(processes);
  return children;
}

}  // namespace

Descendants::Descendants() : inherited_(children_except({})) {
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // Orphans become our children.
#endif
}

Descendants::~Descendants() {
  using std::chrono::steady_clock;
  const steady_clock::time_point start = steady_clock::now();
  std::set<pid_t> asked_to_end;
  while (true) {
    const std::set<pid_t> children = children_except(inherited_);
    const std::chrono::duration<double> waited = steady_clock::now() - start;
    if (children.empty() || waited.count() > kSecondsBeforeGivingUp) return;
    for (const pid_t child : children) {
      const bool still_runs = waitpid(child, nullptr, WNOHANG) == 0;
      if (!still_runs) continue;
      // After one SIGTERM, but not after two, mpirun removes its own temporary files.
      if (asked_to_end.count(child) == 0) kill(child, SIGTERM);
      asked_to_end.insert(child);
      if (waited.count() > kSecondsBeforeKill) kill(child, SIGKILL);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

}  // namespace arkpairs::trial
