// Decides from samples of the root functions whether an interval hides a root from ARKODE, which
// compares only the signs at its ends. This is pure arithmetic, and calls nothing of ARKODE's.
#pragma once

#include <sundials/sundials_types.h>

#include <optional>
#include <vector>

namespace arkpairs {

/// One value for each of the program's root functions.
using RootValues = std::vector<sunrealtype>;

/// The root functions at a time inside the interval.
struct Check {
  std::optional<sunrealtype> t;  ///< Empty if the check was not made, or has been dropped.
  RootValues values;             ///< On ARKODE's interpolant.
  RootValues second_opinion;     ///< On a curve that neither swings nor blurs a constant.
};

/// The root functions at the interval's start, and a little way along the solution's tangent there.
struct Tangent {
  sunrealtype length = 0;  ///< The time between the two samples.
  RootValues before;
  RootValues after;
};

struct IntervalSamples {
  sunrealtype start = 0;
  sunrealtype end = 0;
  /// The interval starts at a root or a restart, where a function may be within round-off of 0.
  bool follows_event = false;
  std::optional<RootValues> at_start;  ///< Empty if we do not know what ARKODE holds there.
  RootValues at_end;

  Check early_check;          ///< Just after the start, in an interval that follows an event.
  std::vector<Check> checks;  ///< In the order of the integration.
  std::optional<Tangent> tangent;
};

/// Whether the checks show a crossing that ARKODE would miss or misplace. This first test reads
/// neither the second opinions nor the tangent, which are sampled only if it holds.
bool checks_raise_suspicion(const IntervalSamples& samples);

/// The times at which ARKODE should look as well, in the order of the integration. They are those
/// of the checks that can be trusted, and there are none unless those still raise suspicion.
std::vector<sunrealtype> suspect_times(IntervalSamples samples);

}  // namespace arkpairs
