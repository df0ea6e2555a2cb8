#include "tools/try/temporary_record.hpp"

#include <sys/mman.h>

#include <filesystem>

namespace arkpairs::trial {

TemporaryRecord::TemporaryRecord()
    : path_(std::filesystem::absolute(std::filesystem::temp_directory_path() / "arkpairs-XXXXXX")),
      file_(mkstemp(path_.data())) {
  if (!file_.is_open()) throw_system_error("create " + path_);
}

std::shared_ptr<Record> TemporaryRecord::map() const {
  // Most of the file is never touched. It is allocated all the same, so that a full disk is our
  // error and not the program's SIGBUS.
  const int code = posix_fallocate(file_.get(), 0, sizeof(Record));
  if (code != 0) throw_system_error("write " + path_, code);
  void* address = mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED, file_.get(), 0);
  if (address == MAP_FAILED) throw_system_error("map " + path_);
  // Without this advice, the whole file would be read ahead.
  posix_madvise(address, sizeof(Record), POSIX_MADV_RANDOM);
  std::shared_ptr<Record> record(static_cast<Record*>(address),
                                 [](Record* mapped) { munmap(mapped, sizeof(Record)); });
  record->format = kRecordFormat;
  return record;
}

}  // namespace arkpairs::trial
