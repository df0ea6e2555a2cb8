#include "recording/recording.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ctime>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/scoped_flag.hpp"
#include "recording/record_file.hpp"
#include "recording/series.hpp"

namespace arkpairs {
namespace {

/// All of them reach the program's function where an integrator has no relay.
long calls_counted_by_arkode(const Handle& arkode) {
  long calls = 0;
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
  ARKodeGetNumRhsEvals(arkode.memory, 0, &calls);
#else
  long implicit_calls = 0;
  arkode.stepper == Stepper::kArk ? ARKStepGetNumRhsEvals(arkode.memory, &calls, &implicit_calls)
                                  : ERKStepGetNumRhsEvals(arkode.memory, &calls);
#endif
  return calls;
}

/// Kraaijevanger's condition for a positive SSP coefficient: with b as a last row of A, no entry is
/// negative, and none is 0 where the square of the matrix is not.
bool preserves_strong_stability(ARKodeButcherTable table) {
  for (int i = 1; i <= table->stages; ++i) {
    const sunrealtype* row = i < table->stages ? table->A[i] : table->b;
    for (int j = 0; j < i; ++j) {
      sunrealtype square = 0;
      for (int k = j + 1; k < i; ++k) square += row[k] * table->A[k][j];
      if (row[j] < 0 || (row[j] == 0 && square != 0)) return false;
    }
  }
  return true;
}

void widen(Range& range, double number) {
  if (!range.known) range = {true, number, number};
  range.least = std::min(range.least, number);
  range.greatest = std::max(range.greatest, number);
}

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

void record_inner_integrator() noexcept {
  if (record_wanted()) LockedRecord()->saw_inner_integrator = true;
}

void Recording::start(Stepper stepper, void* memory, bool implicit_part, N_Vector y0) noexcept {
  wanted_ = record_wanted();
  if (!wanted_) return;
  arkode_ = {stepper, memory};
  calls_since_state_ = 0;
  events_ = query_key_ = 0;
  resize(y0);  // Even with an implicit part, which the program may yet switch off.
  enter_mode(implicit_part, 0);
}

void Recording::set_implicit_part(bool implicit_part, long calls) noexcept {
  if (wanted_ && on_ == implicit_part) enter_mode(implicit_part, calls);
}

void Recording::enter_mode(bool implicit_part, long calls) noexcept {
  on_ = !implicit_part;
  counted_calls_ = calls;
  const LockedRecord record;
  (implicit_part ? record->saw_implicit : record->saw_explicit) = true;
}

void Recording::resize(N_Vector y) noexcept {
  if (!wanted_ || y == nullptr) return;
  probe_.reset();
  if (has_array(y)) return;
  guarded(kRecordVariable, false,
          [&] { return (probe_ = std::make_unique<NormProbe>(y)) != nullptr; });
}

int Recording::watch_evolve(const AnyAdvance& advance, sunrealtype tout, N_Vector y, int task) {
  if (!on_) {
    LockedRecord()->saw_implicit_steps = true;
    return advance(tout);
  }
  const Record& orders = *LockedRecord();  // What the command has set needs no lock.
  if (orders.lift_step_limit) ARKPAIRS_SHARED(arkode_.stepper, SetMaxNumSteps)(arkode_.memory, -1);
  const Progress before = arkode_.progress();
  if (std::abs(before.t - reached_.t) > 100 * kRoundoff * std::abs(before.t) || problem_ == 0)
    note_jump(before.t);
  task_ = task;
  const bool asked = std::any_of(orders.series.begin(), orders.series.end(),
                                 [](const Series& series) { return series.asked; });

  const std::clock_t began = std::clock();
  const ScopedFlag evolving(evolving_);
  const int flag = asked ? evolve_and_answer(advance, orders, tout, y) : advance(tout);
  thread_local double spent = 0;
  thread_local bool thread_counted = false;
  spent += static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;

  reached_ = arkode_.progress();
  const LockedRecord record;
  if (!std::exchange(thread_counted, true)) ++record->threads;
  record->steps += reached_.steps - before.steps;
  record->evolve_seconds = std::max(record->evolve_seconds, spent);
  return flag;
}

void Recording::note_jump(sunrealtype t) {
  static std::atomic<std::uint64_t> problems = 0;
  if (problem_ == 0 || progress_at(t) <= progress_at(reached_.t - reached_.last_step)) {
    problem_ = ++problems;
    demand_is_recorded_ = false;
    const LockedRecord record;
    record->problems = std::max(record->problems, problem_);
  } else if (progress_at(t) < progress_at(reached_.t)) {
    // A program that goes back into its last step has no use for that step's end.
    withdraw_state(LockedRecord()->series[kStepEnd], step_end_key_);
  }
  returned_ = answered_ = t;
  step_end_key_ = query_key_ = 0;
}

/// With fixed steps the controller is never asked.
bool Recording::adaptive() const {
  long accuracy_limited = 0;
  long stability_limited = 0;
  ARKPAIRS_SHARED(arkode_.stepper, GetNumAccSteps)(arkode_.memory, &accuracy_limited);
  ARKPAIRS_SHARED(arkode_.stepper, GetNumExpSteps)(arkode_.memory, &stability_limited);
  return accuracy_limited + stability_limited > 0;
}

/// ARKODE hands them out by N_VScale. A vector that only notes the source saves a whole copy.
N_Vector Recording::error_weights(SUNContext context) const {
  if (!adaptive()) return nullptr;
  std::remove_pointer_t<N_Vector_Ops> operations{};
  operations.nvscale = [](sunrealtype, N_Vector source, N_Vector self) { self->content = source; };
  std::remove_pointer_t<N_Vector> receiver{nullptr, &operations, context};
  ARKPAIRS_SHARED(arkode_.stepper, GetErrWeights)(arkode_.memory, &receiver);
  return static_cast<N_Vector>(receiver.content);
}

void Recording::add_calls(long calls) noexcept {
  if (calls <= counted_calls_) return;
  const long added = calls - std::exchange(counted_calls_, calls);
  calls_since_state_ += added;
  LockedRecord()->calls += added;
}

void Recording::add_method(std::string_view selected_name) const {
  ARKodeButcherTable table = reached_.steps == 0 ? nullptr : arkode_.table();
  if (table == nullptr) return;
  TableIdentity identity{table_fingerprint(table), table->q, {}};
  selected_name.copy(identity.selected_name.data(), identity.selected_name.size() - 1);

  const LockedRecord record;
  (adaptive() ? record->saw_adaptive_steps : record->saw_fixed_steps) = true;
  record->saw_ssp_table = record->saw_ssp_table || preserves_strong_stability(table);
  if (record->table.fingerprint == 0) record->table = identity;
  if (record->table.fingerprint != identity.fingerprint) record->saw_several_tables = true;
}

/// Notes the accuracy that the problem asks for. A state of 0 does not show it, so the next must.
void Recording::add_demand(N_Vector y) {
  N_Vector weights = error_weights(y->sunctx);
  const sunrealtype demand =
      weights == nullptr ? std::abs(reached_.last_step) : N_VWrmsNorm(y, weights);
  demand_is_recorded_ = demand > 0;
  if (!demand_is_recorded_) return;
  const LockedRecord record;
  widen(weights == nullptr ? record->fixed_steps : record->sizes_in_tolerances,
        static_cast<double>(demand));
}

void Recording::add_return(sunrealtype t, bool event) {
  const double from = progress_at(std::exchange(returned_, t));
  const double to = progress_at(t);
  const LockedRecord record;
  record->calls_before_states += std::exchange(calls_since_state_, 0);
  Span& span = record->span;
  if (!span.known) span = {true, reached_.last_step < 0, from, from, 0, -HUGE_VAL};
  span.start = std::min(span.start, from);
  if (to > span.end) span.last_stride = to - from;
  span.end = std::max(span.end, to);
  if (event) span.last_event = std::max(span.last_event, to);
}

// Every rank decides alike what to summarise.
void Recording::add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y,
                           long calls, std::string_view selected_name) noexcept {
  guarded(kRecordVariable, false, [&] {
    add_calls(calls > 0 ? calls : calls_counted_by_arkode(arkode_));
    add_method(selected_name);
    if (flag < 0 || (!probe_ && !has_array(y))) return true;
    add_return(*tret, flag == ARK_ROOT_RETURN);
    if (!demand_is_recorded_) add_demand(y);
    const bool stop = flag == ARK_TSTOP_RETURN;
    if (flag == ARK_ROOT_RETURN) {
      add_event(*tret, y);
    } else if (!adaptive() || (task_ == ARK_NORMAL && (stop || *tret == tout))) {
      add_state(kOutput, *tret, 0, y);
    } else {
      step_end_key_ = point_at(*tret, 0, y).key;
      add_state(kStepEnd, *tret, 0, y);
      if (stop) add_state(kStop, *tret, 0, y);
    }
    return true;
  });
}

void Recording::add_event(sunrealtype t, N_Vector y) {
  ++events_;
  add_state(kEventState, t, 0, y);
  Summary time{};
  fill_sketches(&t, 1, time);
  const LockedRecord record;
  keep_state(record->series[kEventTime],
             {scramble(events_), static_cast<double>(t), 0, 1, problem_},
             static_cast<double>(events_), time);
}

void Recording::add_query(int flag, sunrealtype t, int derivative, N_Vector result,
                          long calls) noexcept {
  guarded(kRecordVariable, false, [&] {
    add_calls(calls);
    if (flag != ARK_SUCCESS || (!probe_ && !has_array(result))) return true;
    const std::uint64_t key = point_at(t, derivative, result).key;
    if (std::exchange(query_key_, key) != key) {
      add_state(derivative == 0 ? kQuery : kDerivative, t, derivative, result);
    }
    LockedRecord()->calls_before_states += std::exchange(calls_since_state_, 0);
    return true;
  });
}

void Recording::add_state(Kind kind, sunrealtype t, int derivative, N_Vector y) {
  Series& series = LockedRecord()->series[kind];
  if (series.asked) return;
  Point point = point_at(t, derivative, y);
  double progress = progress_at(t);
  if (kind == kEventState) {  // Its number is the same in each run, and its time is not.
    point.key = point_at(0, 0, y).key ^ scramble(events_);
    progress = static_cast<double>(events_);
  }
  const Summary summary = summary_of(y);

  const LockedRecord record;
  if (probe_) record->saw_vector_without_array = true;
  if (!probe_ && N_VGetVectorID(y) == SUNDIALS_NVEC_SERIAL) record->saw_serial_vector = true;
  keep_state(series, point, progress, summary);
}

Point Recording::point_at(sunrealtype t, int derivative, N_Vector y) const {
  const auto time = static_cast<double>(t);
  const std::size_t length = probe_ ? 0 : array_length(y);
  return {scramble(scramble(scramble(bits_of(time)) + length) + derivative), time, derivative,
          length, problem_};
}

double Recording::progress_at(sunrealtype t) const {
  return static_cast<double>(reached_.last_step < 0 ? -t : t);
}

Summary Recording::summary_of(N_Vector y) const {
  thread_local double spent = 0;
  const double began = clock_seconds();
  Summary summary{};
  probe_ ? probe_->summarise(y, summary) : summarise_array(y, error_weights(y->sunctx), summary);
  spent += clock_seconds() - began;
  const LockedRecord record;
  record->recording_seconds = std::max(record->recording_seconds, spent);
  return summary;
}

}  // namespace arkpairs
