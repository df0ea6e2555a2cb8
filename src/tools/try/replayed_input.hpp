// Gives every run the same standard input. A file is rewound. A pipe is read only as fast as a run
// takes it, since it may never end, and is kept for the next run. A terminal counts as empty.
#pragma once

#include <poll.h>

#include <optional>
#include <string>

#include "tools/try/descriptor.hpp"

namespace arkpairs::trial {

class ReplayedInput {
 public:
  ReplayedInput();

  /// The standard input of the next run.
  Descriptor rewind();
  /// What to wait for before advance(), if anything is left to do.
  std::optional<pollfd> awaited() const;
  /// Passes on what is kept, or else reads more.
  void advance();

 private:
  std::optional<off_t> file_start_;  ///< It is set only if our own input is a file.
  // The rest is for input that is no file.
  bool ended_ = false;  ///< Our own input has no more to read.
  std::string kept_;
  std::size_t sent_ = 0;  ///< How much of what is kept the present run has got.
  Pipe to_run_;
};

}  // namespace arkpairs::trial
