#pragma once

#include <array>
#include <csignal>
#include <cstdio>

namespace arkpairs::trial {

/// Is thrown in place of a run's result once the user has interrupted the command.
struct Interrupted {};

/// Puts off Ctrl-C and its like until the end of its scope, so that the command can clean up and
/// report. The signal then ends the command as usual.
class DeferredInterruption {
 public:
  DeferredInterruption() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) {
      former_handlers_[i] = std::signal(kSignals[i], [](int number) { received_signal = number; });
      // A signal that was ignored, as under nohup, stays ignored.
      if (former_handlers_[i] == SIG_IGN) std::signal(kSignals[i], SIG_IGN);
    }
  }
  ~DeferredInterruption() {
    for (std::size_t i = 0; i < kSignals.size(); ++i) std::signal(kSignals[i], former_handlers_[i]);
    if (!pending()) return;
    std::fflush(stdout);
    std::raise(received_signal);
  }
  DeferredInterruption(const DeferredInterruption&) = delete;
  DeferredInterruption& operator=(const DeferredInterruption&) = delete;

  static bool pending() { return received_signal != 0; }

 private:
  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  static inline volatile std::sig_atomic_t received_signal = 0;
  std::array<void (*)(int), kSignals.size()> former_handlers_{};
};

}  // namespace arkpairs::trial
