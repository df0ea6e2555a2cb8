// What a long command is doing, on one line of the terminal.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace arkpairs {

/// Shows nothing in the first second, or unless standard error is a terminal. Erases itself.
class StatusLine {
 public:
  explicit StatusLine(std::string activity);
  ~StatusLine();

  void set(std::string activity);

 private:
  void show_until_done();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::string activity_;
  bool done_ = false;
  std::thread painter_;
};

}  // namespace arkpairs
