#pragma once

#include <sys/wait.h>

#include "checks.hpp"

struct Finished {
  int status;
  std::string out;
  std::string err;
};

/// Runs a command line in `directory`, with the built programs first on the path.
inline Finished run_in(const ScratchDirectory& directory, const std::string& command) {
  const std::string line = "cd '" + directory.path() +
                           "' && PATH='" ARKPAIRS_PROGRAM_DIR "':$PATH && (" + command +
                           ") >.out 2>.err";
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, file_text(directory.path(".out")),
          file_text(directory.path(".err"))};
}

inline Finished run_line(const std::string& command) { return run_in(ScratchDirectory(), command); }

inline bool is_png(const std::string& path) {
  const std::string bytes = file_text(path);
  return bytes.size() > 5000 && bytes.substr(1, 3) == "PNG";
}

/// Single spaces between words, and none around line ends.
inline std::string squeezed(const std::string& text) {
  std::string result;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line); result += '\n') {
    std::istringstream words(line);
    const char* separator = "";
    for (std::string word; words >> word; separator = " ") result += separator + word;
  }
  return result;
}
