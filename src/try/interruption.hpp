#pragma once

#include <array>
#include <csignal>
#include <cstdio>

namespace arkpairs::trial {

/// Thrown in place of a run's result.
struct Interrupted {};

/// Puts off Ctrl-C and its like until the end of its scope, so that the command can clean up and
/// report. The signal then ends the command as usual.
class DeferredInterruption {
 public:
  DeferredInterruption() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) {
      former_[i] = std::signal(kSignals[i], [](int number) { received = number; });
      if (former_[i] == SIG_IGN) std::signal(kSignals[i], SIG_IGN);  // As under nohup.
    }
  }
  ~DeferredInterruption() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) std::signal(kSignals[i], former_[i]);
    if (!pending()) return;
    std::fflush(stdout);
    std::raise(received);
  }
  DeferredInterruption(const DeferredInterruption&) = delete;
  DeferredInterruption& operator=(const DeferredInterruption&) = delete;

  static bool pending() { return received != 0; }

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  static inline volatile std::sig_atomic_t received = 0;
  std::array<void (*)(int), kSignals.size()> former_{};
};

}  // namespace arkpairs::trial
