#include "tools/try/plan.hpp"

#include <algorithm>

namespace arkpairs::trial {

bool Plan::has_built_in(const std::string& name) const {
  return std::any_of(built_in_tables.begin(), built_in_tables.end(),
                     [&name](const auto& table) { return table.second == name; });
}

std::optional<std::string> Plan::built_in_name_of(const Record& run) const {
  const auto found = built_in_tables.find(run.table.fingerprint);
  if (run.saw_several_tables || found == built_in_tables.end()) return std::nullopt;
  return found->second;
}

std::string Plan::table_name_of(const Record& run) const {
  if (run.saw_several_tables) return "several tables";
  if (run.table.fingerprint == 0) return "none";
  const auto& name = run.table.selected_name;
  if (name[0] != '\0') return {name.data(), strnlen(name.data(), name.size())};
  return built_in_name_of(run).value_or("a table set by hand");
}

}  // namespace arkpairs::trial
