#include "library/recording/record_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <string>
#include <thread>

#include "library/diagnostics.hpp"

namespace arkpairs {
namespace {

bool holds_a_record(int file) {
  struct stat status {};
  const int stat_result = fstat(file, &status);
  if (stat_result != 0 || status.st_size != sizeof(Record)) return false;
  std::uint64_t format = 0;
  const ssize_t bytes_read = read(file, &format, sizeof format);
  return bytes_read == sizeof format && format == kRecordFormat;
}

/// Null unless the file is a record of this release.
Record* map_record(const char* path) {
  const int file = open(path, O_RDWR | O_CLOEXEC);
  if (file < 0) return nullptr;
  const bool is_record = holds_a_record(file);
  void* address = MAP_FAILED;
  if (is_record)
    address = mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  if (address == MAP_FAILED) return nullptr;
  // Most of the file stays untouched, and should not be read ahead.
  posix_madvise(address, sizeof(Record), POSIX_MADV_RANDOM);
  return static_cast<Record*>(address);
}

/// Null if the environment asks for no record.
Record* open_record() {
  const char* path = std::getenv(kRecordVariable);
  if (path == nullptr || *path == '\0') return nullptr;
  Record* const record = map_record(path);
  if (record != nullptr) return record;
  report_error(kRecordVariable, (std::string("cannot record to ") + path +
                                 ": it is missing here, or from another release of arkpairs")
                                    .c_str());
  // This rank must still make the collective calls of the others, so it records to memory.
  return new Record{};
}

/// The record is never released, because static destructors may still free integrators.
Record* process_record() {
  static Record* const record = open_record();
  return record;
}

}  // namespace

bool record_wanted() { return process_record() != nullptr; }

long current_process() { return getpid(); }

LockedRecord::LockedRecord() : record_(*process_record()) {
  static_assert(std::atomic<bool>::is_always_lock_free, "processes share the lock");
  while (true) {
    const bool held_by_another = record_.locked.exchange(true, std::memory_order_acquire);
    if (!held_by_another) return;
    std::this_thread::yield();
  }
}

}  // namespace arkpairs
