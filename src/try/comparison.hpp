// Errors, from the records of runs.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "try/pairing.hpp"
#include "try/problem_errors.hpp"

namespace arkpairs::trial {

/// The roundoff of the program's numbers or of the record's, whichever is larger.
inline constexpr double kPrecision = std::max<double>(std::numeric_limits<sunrealtype>::epsilon(),
                                                      std::numeric_limits<double>::epsilon());
inline constexpr double kRoundingLevel = 1e3 * kPrecision;  ///< What that adds up to in a run.

/// As in "step ends".
const char* plural_name(std::size_t kind);

/// For one kind. Infinite where a state is not finite.
struct Gap {
  /// The largest Euclidean distance at any one point, over the largest norm of the state.
  double overall = 0;
  /// The same for the sampled entries in ARKODE's norm, with the program's tolerances. It sees
  /// small components. 0 where the tolerances are not known.
  double in_tolerances = 0;
  // Of many integrators at their last point, the largest error of any entry, as Crowd shows it.
  double worst_by_problem = 0;
  double worst_by_value = 0;
  // A program may look at nothing but one entry, or its end.
  Sketch by_entry{};
  std::optional<double> at_end;
  double size_at_end = 0;  ///< The norm of the state there, over its largest.
  std::array<double, 4> worst_of_last_problems{};  ///< Of the last half, quarter and so on.
  ProblemErrors by_problem;                        ///< Empty unless has_numbered_problems().
  bool own_sample = false;  ///< The points are a sample that other runs do not share.
  std::size_t points = 0;
};

enum class Measure { kOverall, kInTolerances, kWorstProblem, kOneEntry, kAtEnd };

struct Distance {
  std::array<Gap, kKindCount> gaps;
  /// The vector has no array, and the second measure holds the fine norms of NormProbe instead.
  bool from_norms = false;
  Kind final_kind = kOutput;  ///< Of the state that the program is left with.

  /// The largest over the kinds that are states.
  double overall() const;
  std::optional<double> final_error() const { return gaps[final_kind].at_end; }

  struct Ratio {
    double value = 0;
    std::size_t kind = kOutput;
    Measure measure = Measure::kOverall;
  };
  /// The worst over all kinds and measures: at most 1 if this is nowhere worse than `other`.
  Ratio relative_to(const Distance& other, bool without_margin = false) const;
};

/// Between `x` and `y`, at those points of `run` that both have. `own` sets the scales.
Distance distance(const Record& x, const Record& y, const Record& run, const Record& own);

/// The first kind of which too few of the points of `run` went into `distance`, or the final
/// kind if its last point did not.
std::optional<std::size_t> uncovered_kind(const Distance& distance, const Record& run);

/// Whether the program's problems ask for different accuracy, and one of them has no error of its
/// own in `distance`.
bool hides_a_problem(const Distance& distance, const Record& own);

}  // namespace arkpairs::trial
