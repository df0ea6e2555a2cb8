// Which tables are tried if the user names none. Each choice rests on the runs before it.
#pragma once

#include <functional>

#include "tools/try/plan.hpp"

namespace arkpairs::trial {

inline constexpr const char* kSixthOrderPair = "ARKPAIRS_TUNED6";
inline constexpr const char* kFifthOrderPair = "ARKPAIRS_STEPANOV_AP";

/// What a table's runs have shown. Calls are shares of the program's own, and infinite where no
/// number of calls is known to be enough.
struct Prospect {
  double calls;         ///< The calls that it is estimated to need for the program's own error.
  double proven_calls;  ///< The calls of its cheapest run that was as accurate as the program.
  bool ignores_tolerance;
};

/// Runs the program with a table, at as many tolerance factors as are worth their time.
using TryTable = std::function<Prospect(const std::string& table)>;

void try_adaptive_candidates(const Plan& plan, const Record& own, const TryTable& try_table);

/// The tables that take fewer calls a step than the program's, or not many more.
std::vector<std::string> fixed_step_candidates(const Plan& plan, const Record& own);

/// The twin of a built-in table is the pair with the same coefficients. It takes the same steps,
/// and saves calls that ARKODE does not.
std::optional<std::string> twin_of(const Plan& plan, const Record& own);

double calls_per_step(const Record& record);

}  // namespace arkpairs::trial
