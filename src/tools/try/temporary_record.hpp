// The temporary file that holds the Record of one run.
#pragma once

#include <memory>

#include "library/recording/record.hpp"
#include "tools/try/descriptor.hpp"

namespace arkpairs::trial {

/// Removes the file's name at the end of its scope. The record lasts as long as its pointers.
class TemporaryRecord {
 public:
  TemporaryRecord();
  ~TemporaryRecord() { unlink(path_.c_str()); }

  const std::string& path() const { return path_; }
  /// An empty record of this release.
  std::shared_ptr<Record> map() const;

 private:
  std::string path_;
  Descriptor file_;
};

}  // namespace arkpairs::trial
