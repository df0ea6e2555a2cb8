// The benchmark's tables. Within each, the contenders take turns round by round.
#pragma once

#include "benchmark/workloads.hpp"

namespace arkpairs {

/// The cost of one step: the fast vector against the stock one, and the relay against no relay.
void report_step_costs(const std::vector<std::size_t>& sizes, int rounds);

/// Wall time at equal achieved error. Tolerances are found on `calibration`, which must take the
/// same steps as `workload`.
void report_equal_error(const Workload& workload, const Workload& calibration, int rounds);

}  // namespace arkpairs
