// Runs tables on problems over a range of tolerances, and ranks them at equal achieved error.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "comparison/problems.hpp"
#include "comparison/work_precision.hpp"
#include "library/versions.hpp"

namespace arkpairs {

inline constexpr const char* kBaselineTable = "ARKODE_DORMAND_PRINCE_7_4_5";

/// ARKODE's own tables of order 5 or more for explicit problems; the baseline is first.
std::vector<std::string> built_in_rivals();

struct Mode {
  Stepper stepper;
  int outputs;  ///< Evenly spaced, with the error taken there; 0 takes it at every step instead.

  std::string stepper_name() const { return stepper == Stepper::kArk ? "ARKStep" : "ERKStep"; }
};

struct Study {
  std::vector<const Problem*> problems;
  std::vector<std::string> tables;  ///< Costs are relative to the first.
  std::vector<Mode> modes;
  std::vector<double> tolerances = tolerance_range(1e-2, 1e-13, 4);
  std::vector<double> errors{1e-4, 1e-6, 1e-8};
};

/// By problem, mode and table. The error is infinite for a run that failed or strayed by 1 or more.
using Results = std::vector<std::vector<std::vector<std::vector<Sample>>>>;

Results run_study(const Study& study, const std::function<void(const Problem&)>& on_done = {});

struct Ranking {
  std::vector<double> relative_calls;  ///< By table: a geometric mean; empty without cases.
  int cases = 0;  ///< Pairs of a problem and an error that every table's samples cover.
  /// By table. ARKODE's tables above order 5 miss so many cases that they do not decide which
  /// count.
  std::vector<int> cases_reached;
};

Ranking rank_tables(const Study& study, const Results& results, std::size_t mode);

/// What changes when only the table's name does: geometric means by table, empty without cases.
struct EqualTolerance {
  std::vector<double> relative_calls;
  std::vector<double> relative_error;
  int cases = 0;  ///< Pairs of a problem and a tolerance at which no table's run was lost.
};

/// At one of the study's tolerances, given by its position, or over all of them.
EqualTolerance compare_at_equal_tolerance(const Study& study, const Results& results,
                                          std::size_t mode,
                                          std::optional<std::size_t> tolerance = std::nullopt);

}  // namespace arkpairs
