// No two runs share their step ends. So the reference is asked for its state at those of the run
// that is judged, and takes it from its interpolant, which errs as little as its steps.
//
// The questions are the same for all ranks, which therefore make the same collective calls.
#include <cmath>

#include "arkode/diagnostics.hpp"
#include "recording/record_file.hpp"
#include "recording/recording.hpp"
#include "recording/series.hpp"

namespace arkpairs {
namespace {

// Output times that depend on the solution differ a little between runs, and the program may change
// its state at each. So an output is answered from before that, within these shares of an interval.
constexpr auto kBeyondOutput = static_cast<sunrealtype>(0.01);
constexpr auto kQuietAfterOutput = static_cast<sunrealtype>(0.1);

/// The first question strictly between the two times, or else `to`.
sunrealtype next_question(const Record& record, sunrealtype from, sunrealtype to) {
  const sunrealtype too_close = 1000 * kRoundoff * std::abs(from);
  for (const Series& series : record.series) {
    for (std::size_t slot = 0; series.asked && slot < series.size; ++slot) {
      const auto t = static_cast<sunrealtype>(series.points[slot].time);
      if ((t - from) * (to - t) > 0 && std::abs(t - from) > too_close) to = t;
    }
  }
  return to;
}

/// From the dense output at `from`, and for any other `t` two terms of its Taylor series.
bool evaluate(const Handle& arkode, sunrealtype from, sunrealtype t, int derivative, N_Vector y) {
  const auto query =
      arkode.stepper == Stepper::kArk ? ARKPairs_ARKStepGetDky : ARKPairs_ERKStepGetDky;
  if (query(arkode.memory, from, derivative, y) != ARK_SUCCESS) return false;
  if (t == from) return true;
  const OwnedVector term = clone_of(y);
  sunrealtype weight = 1;
  for (int k = 1; k <= 2; ++k) {
    if (query(arkode.memory, from, derivative + k, term.get()) != ARK_SUCCESS) return false;
    weight *= (t - from) / static_cast<sunrealtype>(k);
    N_VLinearSum(1, y, weight, term.get(), y);
  }
  return true;
}

}  // namespace

int Recording::evolve_and_answer(const AnyAdvance& advance, const Record& record, sunrealtype tout,
                                 N_Vector y) {
  const bool normal = task_ == ARK_NORMAL;
  const sunrealtype interval = normal ? tout - returned_ : 0;
  const sunrealtype outputs_from = returned_ + kQuietAfterOutput * interval;
  const auto advance_and_answer = [&](sunrealtype to) {
    const int flag = advance(to);
    reached_ = arkode_.progress();
    const bool output = flag == ARK_TSTOP_RETURN || (flag == ARK_SUCCESS && to == tout);
    const sunrealtype returned = flag == ARK_TSTOP_RETURN ? reached_.t : tout;
    const sunrealtype until =
        normal && output ? returned + kBeyondOutput * (returned - returned_) : reached_.t;
    guarded(kRecordVariable, false, [&] {
      if (flag >= 0) answer(record, y, until, outputs_from);
      return true;
    });
    return flag;
  };

  // Further outputs leave the steps as they are.
  while (normal && (tout - answered_) * interval > 0) {
    const sunrealtype stop = next_question(record, answered_, tout);
    if (stop == tout) break;
    if (const int flag = advance_and_answer(stop); flag != ARK_SUCCESS) return flag;
    if ((answered_ - stop) * interval < 0) break;
  }
  int flag = advance_and_answer(tout);
  const bool may_run_on = !normal && progress_at(returned_) >= record.run_on_after;
  while (may_run_on && flag == ARK_SUCCESS && progress_at(reached_.t) >= record.run_on_from &&
         progress_at(reached_.t) < record.run_on_to) {
    flag = advance_and_answer(tout);
  }
  return flag;
}

/// For the questions that lie in the last step, or between its end and `until`.
void Recording::answer(const Record& record, N_Vector like, sunrealtype until,
                       sunrealtype outputs_from) {
  const double end = progress_at(reached_.t);
  const double from =
      std::max(progress_at(answered_), progress_at(reached_.t - reached_.last_step));
  if (from >= end || (!probe_ && !has_array(like))) return;
  answered_ = progress_at(until) > end ? until : reached_.t;
  OwnedVector state;
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const Series& series = record.series[kind];
    for (std::size_t slot = 0; series.asked && slot < series.size; ++slot) {
      const Point& point = series.points[slot];
      const auto t = static_cast<sunrealtype>(point.time);
      const double progress = progress_at(t);
      if (progress <= from || progress > progress_at(answered_)) continue;
      if (kind == kOutput && progress < progress_at(outputs_from)) continue;
      if (!state) state = clone_of(like);
      if (!evaluate(arkode_, progress > end ? reached_.t : t, t, point.derivative, state.get()) ||
          point.length != point_at(t, 0, like).length) {
        continue;
      }
      const Summary summary = summary_of(state.get());
      keep_answer(LockedRecord()->series[kind], slot, problem_, summary);
    }
  }
}

}  // namespace arkpairs
