#include "try/program.hpp"

#include <fmt/format.h>
#include <sys/mman.h>

#include <filesystem>

#include "try/preload.hpp"

namespace arkpairs::trial {
namespace {

constexpr std::size_t kLinesKept = 8;

class RecordFile {
 public:
  RecordFile()
      : path_(
            std::filesystem::absolute(std::filesystem::temp_directory_path() / "arkpairs-XXXXXX")),
        file_(mkstemp(path_.data())) {
    if (file_.get() < 0) throw_system_error("create " + path_);
  }
  ~RecordFile() { unlink(path_.c_str()); }

  const std::string& path() const { return path_; }

  /// Most of it is never touched. It is allocated all the same, so that a full disk is our error
  /// and not the program's SIGBUS. The record outlives the file's name.
  std::shared_ptr<Record> map() const {
    if (const int code = posix_fallocate(file_.get(), 0, sizeof(Record)); code != 0) {
      throw_system_error("write " + path_, code);
    }
    void* address =
        mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED, file_.get(), 0);
    if (address == MAP_FAILED) throw_system_error("map " + path_);
    posix_madvise(address, sizeof(Record), POSIX_MADV_RANDOM);  // Else all of it is read ahead.
    return {static_cast<Record*>(address), [](Record* record) { munmap(record, sizeof(Record)); }};
  }

 private:
  std::string path_;
  Descriptor file_;
};

/// With terminal controls made harmless.
std::string printable(std::string line) {
  for (char& letter : line) {
    if (static_cast<unsigned char>(letter) < ' ') letter = ' ';
  }
  return line.erase(0, line.find_first_not_of(' '));
}

void note_line(Run& run, const std::string& line) {
  const std::size_t ours = line.find("[ARKPAIRS");
  const bool complains =
      line.find("[ARKPAIRS] ") == line.npos || line.find("built for") != line.npos;
  const bool first_error =
      line.find(kErrorMark) != line.npos && run.complaint.find(kErrorMark) != 0;
  if (ours != line.npos && complains && (run.complaint.empty() || first_error)) {
    run.complaint = printable(line.substr(ours));
  }
  if (line.find_first_not_of(" \t\r-=") == line.npos) return;
  run.last_lines.push_back(line);
  if (run.last_lines.size() > kLinesKept) run.last_lines.pop_front();
}

}  // namespace

std::string label_of(const Setting& setting) {
  return (setting.table.empty() ? "the program's own table"
                                : fmt::format("{} at factor {:g}", setting.table, setting.factor)) +
         (setting.accelerate ? " with the fast vector" : "");
}

std::string Run::failure() const {
  if (!complaint.empty()) return ending.failure + ": " + complaint;
  if (ending.timed_out || last_lines.empty()) return ending.failure;
  return ending.failure + ", and last printed: " + last_lines.back();
}

Program::Program(std::vector<std::string> command, Environment environment)
    : command_(std::move(command)),
      environment_(std::move(environment)),
      preload_(preload_variables(environment_)) {
  for (const char* name :
       {"ARKPAIRS_TABLE", "ARKPAIRS_TOLERANCE_FACTOR", "ARKPAIRS_ACCELERATE", kRecordVariable}) {
    environment_.erase(name);
  }
}

Environment Program::variables_for(const Setting& setting) const {
  Environment variables = preload_;
  if (!setting.table.empty()) {
    variables["ARKPAIRS_TABLE"] = setting.table;
    variables["ARKPAIRS_TOLERANCE_FACTOR"] = fmt::format("{}", setting.factor);
  }
  if (setting.accelerate) variables["ARKPAIRS_ACCELERATE"] = "1";
  return variables;
}

Environment Program::environment_with(Environment added) const {
  added.insert(environment_.begin(), environment_.end());
  return added;
}

Run Program::run(const Setting& setting, double time_limit, const Orders& orders) {
  const RecordFile file;
  const std::shared_ptr<Record> record = file.map();
  record->format = kRecordFormat;
  if (orders) orders(*record);

  Run run;
  run.record = record;
  Environment added = variables_for(setting);
  added[kRecordVariable] = file.path();
  run.ending = run_process(command_, environment_with(added), input_, time_limit,
                           [&run](const std::string& line) { note_line(run, line); });
  for (std::string& line : run.last_lines) line = printable(line);
  return run;
}

Ending Program::run_unrecorded(const Setting& setting, double time_limit) {
  return run_bare(setting.is_own() ? Environment() : variables_for(setting), time_limit,
                  [](const std::string&) {});
}

Ending Program::run_bare(const Environment& added, double time_limit,
                         const std::function<void(const std::string&)>& on_line) {
  return run_process(command_, environment_with(added), input_, time_limit, on_line);
}

}  // namespace arkpairs::trial
