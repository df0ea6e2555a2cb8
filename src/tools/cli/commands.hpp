// The subcommands of `arkpairs`. Each sets the exit status, and throws Error for bad input.
#pragma once

#include <CLI/CLI.hpp>
#include <map>
#include <string>
#include <vector>

namespace arkpairs {

struct Pair;

// The exit statuses besides 0.
inline constexpr int kClaimsFail = 1;
inline constexpr int kUnreadable = 2;

inline constexpr const char* kTableHelp =
    "A pair's name, the name of an ARKODE table, or a table file";

/// What `try` passes on to the user's program.
struct Invocation {
  std::vector<std::string> command;
  /// The variables as the user set them, before run_main() clears those of arkpairs.
  std::map<std::string, std::string> environment;
};

/// A pair of the catalogue, a built-in table of ARKODE, or a table file.
Pair load_table(const std::string& name_or_path);

void add_try(CLI::App& app, int& status, const Invocation& invocation);
void add_list(CLI::App& app, int& status);
void add_show(CLI::App& app, int& status);
void add_verify(CLI::App& app, int& status);
void add_table2(CLI::App& app, int& status);
void add_family(CLI::App& app, int& status);
void add_design(CLI::App& app, int& status);

}  // namespace arkpairs
