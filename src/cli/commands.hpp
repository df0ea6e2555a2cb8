// The subcommands of `arkpairs`. Each returns the exit status, and throws Error for bad input.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace arkpairs {

struct Pair;
struct DesignGoal;

inline constexpr int kClaimsFail = 1;
inline constexpr int kUnreadable = 2;

/// A pair of the catalogue, a built-in table of ARKODE, or a .rk file.
Pair load_table(const std::string& name_or_path);

int run_list();

struct ShowOptions {
  std::string table;
  std::optional<std::string> scale;
  bool complete = false;
};
int run_show(const ShowOptions& options);

struct VerifyOptions {
  std::vector<std::string> tables;
  bool all = false;
  bool json = false;
  std::optional<std::string> plot;
  std::optional<double> tolerance;
};
int run_verify(const VerifyOptions& options);

int run_table2();

struct FamilyOptions {
  std::string type;
  std::map<std::string, std::optional<std::string>> parameters;
  std::optional<int> root;
  std::optional<std::string> name;
};
int run_family(const FamilyOptions& options);

/// The parameters that `options` gives are held fixed.
int run_design(const FamilyOptions& options, DesignGoal goal);

}  // namespace arkpairs
