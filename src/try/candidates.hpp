// Which tables are tried if the user names none. Each choice rests on the runs before it.
#pragma once

#include <functional>

#include "try/trial.hpp"

namespace arkpairs::trial {

inline constexpr const char* kSixthOrderPair = "ARKPAIRS_TUNED6";
inline constexpr const char* kFifthOrderPair = "ARKPAIRS_STEPANOV_AP";

/// What a table's runs have shown. Calls are relative to the program's own.
struct Prospect {
  double calls;         ///< Estimated for the program's own error. Infinite if every run failed.
  double proven_calls;  ///< Of the cheapest run that was as accurate. Infinite if none was.
  bool ignores_tolerance;
};

using TryTable = std::function<Prospect(const std::string& table)>;

void try_adaptive_candidates(const Plan& plan, const Record& own, const TryTable& try_table);

/// Those that may take fewer calls a step, or not many more.
std::vector<std::string> fixed_step_candidates(const Plan& plan, const Record& own);

/// The pair that advances as the program's built-in table does, and saves calls that it does not.
std::optional<std::string> twin_of(const Plan& plan, const Record& own);

}  // namespace arkpairs::trial
