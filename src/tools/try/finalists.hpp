// From the runs that keep the program's accuracy to the one that is advised.
#pragma once

#include "tools/try/judgement.hpp"

namespace arkpairs::trial {

/// The largest share of the program's calls that is worth a change. A smaller gain is within what
/// another input would change.
inline constexpr double kWorthwhileCalls = 0.95;

/// Among the runs that are worth a change, the one with the fewest calls. The fastest follows it if
/// that is far faster.
std::vector<Measurement*> finalists_of(std::vector<Judged>& runs, std::int64_t own_calls);

/// Runs a setting with the fast vector, and returns that run if it can be advised.
using Accelerate = std::function<std::optional<Measurement>(const Setting&)>;

/// Times the program's own table and the finalists, with and without the fast vector, and sets the
/// advice by those times.
void advise_by_time(Runner& runner, const std::vector<Measurement*>& finalists,
                    const Accelerate& accelerate, Result& result);

}  // namespace arkpairs::trial
