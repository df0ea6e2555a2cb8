#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <arkpairs/error.hpp>
#include <array>
#include <cerrno>
#include <cstring>
#include <optional>
#include <string>
#include <utility>

namespace arkpairs::trial {

[[noreturn]] inline void throw_system_error(const std::string& action, int code = errno) {
  throw Error("cannot " + action + ": " + std::strerror(code));
}

/// Owns a file descriptor, or none. No program that is started inherits it.
class Descriptor {
 public:
  Descriptor() = default;
  /// Takes what a system call has returned, and owns none if that call failed.
  explicit Descriptor(int number) {
    if (number < 0) return;
    number_ = number;
    fcntl(number, F_SETFD, FD_CLOEXEC);
  }
  Descriptor(Descriptor&& other) noexcept { std::swap(number_, other.number_); }
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { reset(); }

  void reset() {
    if (number_) close(*number_);
    number_.reset();
  }
  bool is_open() const { return number_.has_value(); }
  int get() const {
    if (!number_) throw_system_error("use a file descriptor", EBADF);
    return *number_;
  }

 private:
  std::optional<int> number_;
};

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

inline Pipe open_pipe() {
  std::array<int, 2> ends{};
  const int result = pipe(ends.data());
  if (result != 0) throw_system_error("open a pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

}  // namespace arkpairs::trial
