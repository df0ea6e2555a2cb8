#include "library/recording/answers.hpp"

#include <algorithm>
#include <cmath>

#include "library/diagnostics.hpp"
#include "library/recording/record_file.hpp"
#include "library/recording/series.hpp"

namespace arkpairs {
namespace {

// Output times that depend on the solution differ a little between runs, and the program may change
// its state after each output. A question about an output must be answered from before that change.
/// So questions are answered up to this share of an interval beyond an output, by extrapolation.
constexpr auto kBeyondOutput = static_cast<sunrealtype>(0.01);
/// No question about an output is answered in this first share of an interval.
constexpr auto kQuietAfterOutput = static_cast<sunrealtype>(0.1);

/// The time of the first question strictly between the two times, or else `to`.
sunrealtype next_question(const Record& record, sunrealtype from, sunrealtype to) {
  const sunrealtype too_close = 1000 * kRoundoff * std::abs(from);
  for (const Series& series : record.series) {
    if (!series.asked) continue;
    for (std::size_t slot = 0; slot < series.size; ++slot) {
      const auto t = static_cast<sunrealtype>(series.points[slot].time);
      if ((t - from) * (to - t) > 0 && std::abs(t - from) > too_close) to = t;
    }
  }
  return to;
}

/// GetDky as the program gets it, which is from the pair's interpolant if a pair is selected.
int dense_output_at(const Handle& arkode, sunrealtype t, int derivative, N_Vector y) {
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
  return ARKPairs_ARKodeGetDky(arkode.memory, t, derivative, y);
#else
  if (arkode.stepper == Stepper::kArk)
    return ARKPairs_ARKStepGetDky(arkode.memory, t, derivative, y);
  return ARKPairs_ERKStepGetDky(arkode.memory, t, derivative, y);
#endif
}

/// Sets y to the dense output at `from`, carried on to `t` by two terms of its Taylor series.
/// Returns whether ARKODE could give all of that.
bool extrapolate_dense_output(const Handle& arkode, sunrealtype from, sunrealtype t, int derivative,
                              N_Vector y) {
  const int flag = dense_output_at(arkode, from, derivative, y);
  if (flag != ARK_SUCCESS) return false;
  if (t == from) return true;
  const OwnedVector term = clone_of(y);
  sunrealtype weight = 1;
  for (int k = 1; k <= 2; ++k) {
    const int term_flag = dense_output_at(arkode, from, derivative + k, term.get());
    if (term_flag != ARK_SUCCESS) return false;
    weight *= (t - from) / static_cast<sunrealtype>(k);
    N_VLinearSum(1, y, weight, term.get(), y);
  }
  return true;
}

}  // namespace

AnsweringEvolve::AnsweringEvolve(const Record& record, const Handle& arkode,
                                 const StateReader& reader, RecordedPosition& position,
                                 const AdvanceTo& advance, sunrealtype tout, N_Vector y, int task)
    : record_(record),
      arkode_(arkode),
      reader_(reader),
      position_(position),
      advance_(advance),
      tout_(tout),
      y_(y),
      to_output_(task == ARK_NORMAL),
      interval_(to_output_ ? tout - position.returned : 0) {}

int AnsweringEvolve::run() { return to_output_ ? run_to_output() : run_single_step(); }

/// Takes an output of its own at each question on the way, which leaves the steps as they are.
int AnsweringEvolve::run_to_output() {
  while ((tout_ - position_.answered) * interval_ > 0) {
    const sunrealtype question = next_question(record_, position_.answered, tout_);
    if (question == tout_) break;
    const int flag = advance_and_answer(question);
    if (flag != ARK_SUCCESS) return flag;
    const bool left_unanswered = (position_.answered - question) * interval_ < 0;
    if (left_unanswered) break;
  }
  return advance_and_answer(tout_);
}

/// Takes one step, or more within the Overshoot.
int AnsweringEvolve::run_single_step() {
  const Overshoot& overshoot = record_.overshoot;
  while (true) {
    const int flag = advance_and_answer(tout_);
    const double progress = position_.progress_at(position_.reached.t);
    const bool in_overshoot = progress >= overshoot.from && progress < overshoot.to;
    const bool may_go_on = position_.progress_at(position_.returned) >= overshoot.not_before;
    if (flag != ARK_SUCCESS || !in_overshoot || !may_go_on) return flag;
  }
}

int AnsweringEvolve::advance_and_answer(sunrealtype to) {
  const int flag = advance_(to);
  position_.reached = arkode_.progress();
  if (flag < 0) return flag;
  sunrealtype until = position_.reached.t;
  const bool at_stop_time = flag == ARK_TSTOP_RETURN;
  if (to_output_ && (at_stop_time || (flag == ARK_SUCCESS && to == tout_))) {
    const sunrealtype output = at_stop_time ? position_.reached.t : tout_;
    until = output + kBeyondOutput * (output - position_.returned);
  }
  guarded(kRecordVariable, false, [&] {
    answer_last_step(until);
    return true;
  });
  return flag;
}

/// Answers the open questions that lie in the last step, or between its end and `until`.
void AnsweringEvolve::answer_last_step(sunrealtype until) {
  const Progress& reached = position_.reached;
  const double step_end = position_.progress_at(reached.t);
  const double from = std::max(position_.progress_at(position_.answered),
                               position_.progress_at(reached.t - reached.last_step));
  if (from >= step_end || !reader_.can_read(y_)) return;
  position_.answered = position_.progress_at(until) > step_end ? until : reached.t;
  const double to = position_.progress_at(position_.answered);
  const double outputs_from =
      position_.progress_at(position_.returned + kQuietAfterOutput * interval_);

  OwnedVector state;
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const Series& series = record_.series[kind];
    if (!series.asked) continue;
    for (std::size_t slot = 0; slot < series.size; ++slot) {
      const Point& point = series.points[slot];
      const auto t = static_cast<sunrealtype>(point.time);
      const double progress = position_.progress_at(t);
      if (progress <= from || progress > to) continue;
      if (kind == kOutput && progress < outputs_from) continue;
      if (!state) state = clone_of(y_);
      const sunrealtype nearest_in_step = progress > step_end ? reached.t : t;
      const bool found =
          extrapolate_dense_output(arkode_, nearest_in_step, t, point.derivative, state.get());
      if (!found || point.length != reader_.length_of(y_)) continue;
      const Summary summary = reader_.summary_of(state.get(), arkode_);
      keep_answer(LockedRecord()->series[kind], slot, position_.problem, summary);
    }
  }
}

}  // namespace arkpairs
