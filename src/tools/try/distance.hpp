// How far two runs lie apart, from their records. The distance from a reference is a run's error.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "tools/try/pairing.hpp"
#include "tools/try/problem_errors.hpp"

namespace arkpairs::trial {

/// The roundoff of the program's numbers or of the record's, whichever is larger.
inline constexpr double kPrecision = std::max<double>(std::numeric_limits<sunrealtype>::epsilon(),
                                                      std::numeric_limits<double>::epsilon());
/// The relative error that roundoff adds up to in a run.
inline constexpr double kRoundingLevel = 1e3 * kPrecision;

/// A kind's name in a report, such as "step ends".
const char* plural_name(std::size_t kind);

/// The largest distance of any entry in the two runs' Crowds. All are 0 if there is no crowd.
struct CrowdGap {
  double by_problem = 0;
  double by_value = 0;
  /// As `by_problem`, for only the last half of the problems, the last quarter, and so on.
  std::array<double, 4> of_last_problems{};
};

/// The distances in one kind of state. Unless a comment says otherwise, they are relative to the
/// largest norm of the state.
struct Gap {
  std::size_t points = 0;  ///< How many points were compared.
  /// The points are a sample of the run's own times, at which no other run is compared.
  bool unshared_sample = false;

  /// The largest Euclidean distance at any one point. It is infinite if a state is not finite.
  double overall = 0;
  /// The largest distance of the sampled entries in ARKODE's norm, with the program's tolerances.
  /// It sees small components, and is 0 with fixed steps.
  double in_tolerances = 0;
  Sketch by_entry{};  ///< The largest distance of each sampled entry.
  std::optional<double>
      at_end;              ///< The Euclidean distance at the last point, if both runs have it.
  double size_at_end = 0;  ///< The norm of the state at the last point.
  CrowdGap crowd;
  ProblemGaps by_problem;  ///< These are absolute, and exist only if has_numbered_problems().
};

struct Distance {
  std::array<Gap, kKindCount> gaps;
  /// The vector has no array, so Gap::in_tolerances and Gap::by_entry compare the fine norms of
  /// NormProbe in place of entries.
  bool from_norms = false;
  Kind final_kind = kOutput;  ///< The kind of the state that the program is left with.

  /// The largest Gap::overall of the kinds that are states.
  double overall() const;
  std::optional<double> final_error() const { return gaps[final_kind].at_end; }
};

/// The distance between `x` and `y` at those points of `run` that both have. The scales are those
/// of `own`, which is the run of the program as it is.
Distance distance(const Record& x, const Record& y, const Record& run, const Record& own);

/// The first kind of which too few of the points of `run` went into `distance`, or the final
/// kind if its last point did not.
std::optional<std::size_t> uncovered_kind(const Distance& distance, const Record& run);

/// Whether the program's problems ask for different accuracy, and one of them has no error of its
/// own in `distance`.
bool hides_a_problem(const Distance& distance, const Record& own);

}  // namespace arkpairs::trial
