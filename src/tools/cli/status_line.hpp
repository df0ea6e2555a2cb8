// What a long command is doing, on one line of the terminal.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace arkpairs {

/// It appears after a second, if standard error is a terminal, and erases itself at the end.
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
