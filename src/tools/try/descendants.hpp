#pragma once

#include <sys/types.h>

#include <set>

namespace arkpairs::trial {

/// Ends, at the end of its scope, every process that was started within it, and all that those have
/// started. A process group would not do: mpirun gives each rank its own.
class Descendants {
 public:
  Descendants();
  ~Descendants();
  Descendants(const Descendants&) = delete;
  Descendants& operator=(const Descendants&) = delete;

 private:
  /// The children that were there before, and are spared. A shell leaves us some, as in
  /// `> >(tee log)`.
  std::set<pid_t> inherited_;
};

}  // namespace arkpairs::trial
