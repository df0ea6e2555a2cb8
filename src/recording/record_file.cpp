#include "recording/record_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <string>
#include <thread>

#include "arkode/diagnostics.hpp"

namespace arkpairs {
namespace {

Record* map_record(const char* path) {
  const int file = open(path, O_RDWR | O_CLOEXEC);
  if (file < 0) return nullptr;
  struct stat status {};
  std::uint64_t format = 0;
  const bool ours = fstat(file, &status) == 0 && status.st_size == sizeof(Record) &&
                    read(file, &format, sizeof format) == sizeof format && format == kRecordFormat;
  void* address = ours ? mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                       : MAP_FAILED;
  close(file);
  if (address == MAP_FAILED) return nullptr;
  posix_madvise(address, sizeof(Record), POSIX_MADV_RANDOM);  // Most of it stays untouched.
  return static_cast<Record*>(address);
}

Record* open_record() {
  const char* path = std::getenv(kRecordVariable);
  if (path == nullptr || *path == '\0') return nullptr;
  if (Record* record = map_record(path)) return record;
  report_error(kRecordVariable, (std::string("cannot record to ") + path +
                                 ": it is missing here, or from another release of arkpairs")
                                    .c_str());
  return new Record{};
}

/// Never released: integrators may be freed by static destructors.
Record* process_record() {
  static Record* const record = open_record();
  return record;
}

}  // namespace

bool record_wanted() { return process_record() != nullptr; }

LockedRecord::LockedRecord() : record_(*process_record()) {
  static_assert(std::atomic<bool>::is_always_lock_free, "processes share the lock");
  while (record_.locked.exchange(true, std::memory_order_acquire)) std::this_thread::yield();
}

}  // namespace arkpairs
