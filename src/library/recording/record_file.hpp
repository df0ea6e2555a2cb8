// This process's access to the Record.
#pragma once

#include "library/recording/record.hpp"

namespace arkpairs {

/// Whether the environment asks for a record. It does not depend on whether the file can be
/// opened, so that all ranks of a program make the same collective calls.
bool record_wanted();

/// The system's number for this process, which changes in a fork.
long current_process();

/// Holds the record against all other threads and processes. It may be made only if
/// record_wanted().
class LockedRecord {
 public:
  LockedRecord();
  ~LockedRecord() { record_.locked.store(false, std::memory_order_release); }
  LockedRecord(const LockedRecord&) = delete;
  LockedRecord& operator=(const LockedRecord&) = delete;

  Record* operator->() const { return &record_; }
  Record& operator*() const { return record_; }

 private:
  Record& record_;
};

}  // namespace arkpairs
