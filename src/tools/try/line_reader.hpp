// Splits a program's output into lines, without ever waiting for it.
#pragma once

#include <poll.h>

#include <functional>
#include <string_view>

#include "tools/try/descriptor.hpp"

namespace arkpairs::trial {

using OnLine = std::function<void(const std::string&)>;

class LineReader {
 public:
  /// `on_line` gets each line without its end, and only the start of a very long one.
  LineReader(Descriptor source, OnLine on_line);

  /// What to wait for before advance(), unless the output has ended.
  std::optional<pollfd> awaited() const;
  /// Reads one block. Returns whether there was anything to read.
  bool advance();
  /// Reads what is left after the program has ended.
  void finish();

 private:
  void extend_line(std::string_view text);

  Descriptor source_;
  OnLine on_line_;
  std::string line_;
};

}  // namespace arkpairs::trial
