#include "tools/try/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace arkpairs::trial {
namespace {

bool contains(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

/// Whether the file is a program or library with ARKODE in it. That shows by a message of
/// ARKODE's, which survives stripping.
bool holds_arkode(const std::filesystem::path& path) {
  constexpr std::string_view kMark = "arkode_mem = NULL illegal";
  std::error_code unreadable;
  if (!std::filesystem::is_regular_file(path, unreadable)) return false;
  std::ifstream file(path, std::ios::binary);
  std::string block(1 << 20, '\0');
  for (bool first = true; file; first = false) {
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    if (first && block.compare(0, 4, "\177ELF") != 0) return false;
    if (contains(std::string_view(block.data(), file.gcount()), kMark)) return true;
    // The blocks overlap, as the message may lie across the end of one.
    file.seekg(-static_cast<std::streamoff>(kMark.size()), std::ios::cur);
  }
  return false;
}

/// The name as it is and, if it has no folder, in each folder of PATH.
std::vector<std::filesystem::path> places_of(const std::string& name) {
  std::vector<std::filesystem::path> places{name};
  const char* search_path = std::getenv("PATH");
  std::istringstream folders(search_path == nullptr || contains(name, "/") ? "" : search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    places.push_back(std::filesystem::path(folder) / name);
  }
  return places;
}

struct Loading {
  bool linked = false;          ///< Some file is linked to ARKODE's shared library.
  std::string opened_by;        ///< The file that opens ARKODE's library at run time, if any does.
  std::set<std::string> files;  ///< The other programs and libraries that were loaded.
};

/// Runs the program, and reads what the GNU loader says under LD_DEBUG.
Loading watch_loader(Program& program, double time_limit) {
  Loading loading;
  loading.files.insert(program.command().begin(), program.command().end());
  program.run_bare({{"LD_DEBUG", "files"}}, time_limit, [&loading](const std::string& line) {
    const auto after = [&line](std::string_view label) {
      const std::size_t start = line.find(label);
      if (start == line.npos) return std::string();
      const std::string rest = line.substr(start + label.size());
      return rest.substr(0, rest.find(" ["));
    };
    if (contains(after("file="), "libsundials_arkode")) {
      if (contains(line, "needed by")) loading.linked = true;
      if (contains(line, "dynamically loaded by ")) loading.opened_by = after("loaded by ");
    } else if (!contains(line, "libsundials_arkode")) {
      loading.files.insert({after("calling init: "), after("transferring control: ")});
    }
  });
  return loading;
}

std::string why_no_integrator(Program& program, double time_limit) {
  fmt::print(stderr, "No integrator was seen. Running the program once more, to find out why.\n");
  const Loading loading = watch_loader(program, time_limit);
  if (!loading.opened_by.empty()) {
    return fmt::format(
        "the program opens ARKODE's library itself (from {}) and looks the functions up in it, as "
        "Python's ctypes does, so a preload has no effect. Have it open libarkpairs_ctypes.so, by "
        "its full path, in place of libsundials_arkode.so, and try again.",
        std::filesystem::path(loading.opened_by).filename().string());
  }
  if (!loading.linked) {
    for (const std::string& name : loading.files) {
      const std::vector<std::filesystem::path> places = places_of(name);
      if (std::none_of(places.begin(), places.end(), holds_arkode)) continue;
      return fmt::format(
          "SUNDIALS is linked statically into {}, so a preload has no effect. Link the shared "
          "SUNDIALS, or rebuild the program with <arkpairs/redirect.h>, and try again.",
          name);
    }
    return "the program never loaded ARKODE's shared library on this machine. It does not use "
           "ARKODE, or has SUNDIALS linked statically.";
  }
  if (program.variables_for({}).empty()) {
    return "this arkpairs was built for a static SUNDIALS, and has no drop-in to preload.";
  }
  return "the program loaded ARKODE, but no ARKStep or ERKStep integrator was seen. It uses "
         "another stepper, or this input needs none, or a script or launcher drops LD_PRELOAD and "
         "the ARKPAIRS_ variables.";
}

}  // namespace

bool opens_dropin_itself(const Run& own) {
  return own.failed() && std::any_of(own.last_lines.begin(), own.last_lines.end(), [](auto& line) {
           return contains(line, "libarkpairs_dropin") && contains(line, "undefined symbol");
         });
}

std::optional<std::string> why_nothing_to_measure(Program& program, const Run& own,
                                                  double time_limit) {
  const Record& record = *own.record;
  if (contains(own.complaint, "built for SUNDIALS")) {
    return "the program uses another version of SUNDIALS. Build arkpairs with that one, and try "
           "again.\n  " +
           own.complaint;
  }
  if (own.failed()) {
    return fmt::format("the program failed with its own table: {}.{}{}", own.ending.failure,
                       own.last_lines.empty() ? "" : " Its last lines were:\n  ",
                       fmt::join(own.last_lines, "\n  "));
  }
  if (record.saw_adaptive_steps || record.saw_fixed_steps || record.calls > 0) return std::nullopt;
  if (record.saw_explicit) return "the program's explicit integrators took no step.";
  if (record.saw_implicit) {
    return "the program has only implicit or ImEx integrators, and the pairs are purely explicit.";
  }
  if (!own.complaint.empty()) return own.complaint;
  return why_no_integrator(program, time_limit);
}

std::optional<std::string> why_no_comparison(const Record& own) {
  if (own.saw_inner_integrator) {
    return "the program has an inner integrator of a multirate or splitting method, and `try` "
           "cannot see the error of that method's result.";
  }
  if (!own.saw_adaptive_steps && !own.saw_fixed_steps) {
    return "Evolve is called where arkpairs cannot see it, or never completes a step.";
  }
  if (own.span.known && own.calls_before_states >= own.calls / 4 * 3) return std::nullopt;
  return "over a quarter of the calls lead to no state that can be compared. Evolve ends in an "
         "error there, or is called where arkpairs cannot see it.";
}

}  // namespace arkpairs::trial
