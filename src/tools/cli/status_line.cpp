#include "tools/cli/status_line.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <utility>

namespace arkpairs {

StatusLine::StatusLine(std::string activity) : activity_(std::move(activity)) {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::thread(&StatusLine::show_until_done, this);
}

StatusLine::~StatusLine() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  if (painter_.joinable()) painter_.join();
}

void StatusLine::set(std::string activity) {
  const std::lock_guard lock(mutex_);
  activity_ = std::move(activity);
}

void StatusLine::show_until_done() {
  constexpr int kWidth = 60;
  std::unique_lock lock(mutex_);
  int seconds = 0;
  while (true) {
    wake_.wait_for(lock, std::chrono::seconds(1), [this] { return done_; });
    if (done_) break;
    ++seconds;
    std::fprintf(stderr, "\r%4d s  %-*s", seconds, kWidth, activity_.c_str());
  }
  if (seconds > 0) std::fprintf(stderr, "\r%*s\r", kWidth + 8, "");
}

}  // namespace arkpairs
