// What the user has asked `arkpairs try` to do, and the tables that ARKODE offers it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "library/recording/record.hpp"

namespace arkpairs::trial {

struct Plan {
  std::vector<std::string> tables;   ///< If there are none, the results of the runs choose them.
  std::optional<double> time_limit;  ///< The seconds that any run may take.
  std::map<std::uint64_t, std::string> built_in_tables;  ///< Their names by table_fingerprint().

  bool has_built_in(const std::string& name) const;
  /// The name of the one table that the run has used, if ARKODE has that table.
  std::optional<std::string> built_in_name_of(const Record& run) const;
  /// What the report calls the run's table.
  std::string table_name_of(const Record& run) const;
};

}  // namespace arkpairs::trial
