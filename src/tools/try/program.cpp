#include "tools/try/program.hpp"

#include <fmt/format.h>

#include "tools/try/preload.hpp"
#include "tools/try/temporary_record.hpp"

namespace arkpairs::trial {
namespace {

constexpr std::size_t kLinesKept = 8;

/// The line with spaces for the characters that control a terminal, and none at its start.
std::string printable(std::string line) {
  for (char& letter : line) {
    if (static_cast<unsigned char>(letter) < ' ') letter = ' ';
  }
  return line.erase(0, line.find_first_not_of(' '));
}

void note_complaint(Run& run, const std::string& line) {
  const std::size_t start = line.find("[ARKPAIRS");
  if (start == line.npos) return;
  // ARKPAIRS_VERBOSE writes with the plain mark. So does the drop-in when it finds that it was
  // built for another SUNDIALS, which is a complaint.
  const bool only_informs =
      line.find("[ARKPAIRS] ") != line.npos && line.find("built for") == line.npos;
  if (only_informs) return;
  const bool is_first_error =
      line.find(kErrorMark) != line.npos && run.complaint.find(kErrorMark) != 0;
  if (run.complaint.empty() || is_first_error) run.complaint = printable(line.substr(start));
}

void note_line(Run& run, const std::string& line) {
  note_complaint(run, line);
  const bool is_blank_or_a_rule = line.find_first_not_of(" \t\r-=") == line.npos;
  if (is_blank_or_a_rule) return;
  run.last_lines.push_back(line);
  if (run.last_lines.size() > kLinesKept) run.last_lines.pop_front();
}

}  // namespace

std::string label_of(const Setting& setting) {
  std::string label = "the program's own table";
  if (!setting.table.empty())
    label = fmt::format("{} at factor {:g}", setting.table, setting.factor);
  if (setting.accelerate) label += " with the fast vector";
  return label;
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
  const TemporaryRecord file;
  const std::shared_ptr<Record> record = file.map();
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

Ending Program::run_bare(const Environment& added, double time_limit, const OnLine& on_line) {
  return run_process(command_, environment_with(added), input_, time_limit, on_line);
}

}  // namespace arkpairs::trial
