#include "library/recording/recording.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

#include "library/diagnostics.hpp"
#include "library/recording/arkode_facts.hpp"
#include "library/recording/record_file.hpp"
#include "library/recording/series.hpp"
#include "library/scoped_flag.hpp"

namespace arkpairs {
namespace {

/// ARKODE takes any negative limit on the steps for none.
constexpr long kUnlimitedSteps = -1;

void widen_range(Range& range, double number) {
  if (!range.known) range = {true, number, number};
  range.least = std::min(range.least, number);
  range.greatest = std::max(range.greatest, number);
}

/// Adds what one call of Evolve has cost this thread.
void record_effort(long steps, double seconds) {
  // A forked process inherits these variables, and its thread must be counted as another.
  thread_local std::optional<long> counted_in_process;
  thread_local double seconds_of_thread = 0;
  seconds_of_thread += seconds;
  const long process = current_process();
  const LockedRecord record;
  if (counted_in_process != process) ++record->threads;
  counted_in_process = process;
  record->steps += steps;
  record->evolve_seconds = std::max(record->evolve_seconds, seconds_of_thread);
}

std::uint64_t number_new_problem() {
  static std::atomic<std::uint64_t> problems_of_process = 0;
  const std::uint64_t problem = ++problems_of_process;
  const LockedRecord record;
  record->problems = std::max(record->problems, problem);
  return problem;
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
  events_ = 0;
  last_query_key_.reset();
  // An integrator with an implicit part needs a reader too, as the program may switch that off.
  resize(y0);
  enter_mode(implicit_part, 0);
}

void Recording::set_implicit_part(bool implicit_part, long calls) noexcept {
  const bool had_implicit_part = !on_;
  if (wanted_ && implicit_part != had_implicit_part) enter_mode(implicit_part, calls);
}

void Recording::enter_mode(bool implicit_part, long calls) noexcept {
  on_ = !implicit_part;
  recorded_calls_ = calls;
  const LockedRecord record;
  if (implicit_part) {
    record->saw_implicit = true;
  } else {
    record->saw_explicit = true;
  }
}

void Recording::resize(N_Vector y) noexcept {
  if (!wanted_ || y == nullptr) return;
  guarded(kRecordVariable, false, [&] {
    reader_.start_from(y);
    return true;
  });
}

int Recording::watch_evolve(const AdvanceTo& advance, sunrealtype tout, N_Vector y, int task) {
  if (!on_) {
    LockedRecord()->saw_implicit_steps = true;
    return advance(tout);
  }
  // The lock ends with this statement. Only what the command has set is read from `orders`.
  const Record& orders = *LockedRecord();
  if (orders.lift_step_limit) {
    ARKPAIRS_SHARED(arkode_.stepper, SetMaxNumSteps)(arkode_.memory, kUnlimitedSteps);
  }
  const Progress before = arkode_.progress();
  const bool jumped =
      std::abs(before.t - position_.reached.t) > 100 * kRoundoff * std::abs(before.t);
  if (jumped || position_.problem == kUnnumberedProblem) note_jump(before.t);
  task_ = task;
  const bool asked = std::any_of(orders.series.begin(), orders.series.end(),
                                 [](const Series& series) { return series.asked; });

  const std::clock_t began = std::clock();
  const ScopedFlag evolving(evolving_);
  const int flag =
      asked ? AnsweringEvolve(orders, arkode_, reader_, position_, advance, tout, y, task).run()
            : advance(tout);
  const double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;

  position_.reached = arkode_.progress();
  record_effort(position_.reached.steps - before.steps, seconds);
  return flag;
}

/// The integrator starts at `t`, or the program has moved it there by Reset or ReInit.
void Recording::note_jump(sunrealtype t) {
  const Progress& reached = position_.reached;
  const double progress = position_.progress_at(t);
  const bool before_last_step = progress <= position_.progress_at(reached.t - reached.last_step);
  if (position_.problem == kUnnumberedProblem || before_last_step) {
    position_.problem = number_new_problem();
    demand_is_recorded_ = false;
  } else if (last_step_end_key_ && progress < position_.progress_at(reached.t)) {
    // A program that goes back into its last step has no use for that step's end.
    withdraw_state(LockedRecord()->series[kStepEnd], *last_step_end_key_);
  }
  position_.returned = t;
  position_.answered = t;
  last_step_end_key_.reset();
  last_query_key_.reset();
}

void Recording::add_calls(long calls) noexcept {
  if (calls <= recorded_calls_) return;
  const long added = calls - recorded_calls_;
  recorded_calls_ = calls;
  calls_since_state_ += added;
  LockedRecord()->calls += added;
}

void Recording::add_calls_before_state(Record& record) {
  record.calls_before_states += calls_since_state_;
  calls_since_state_ = 0;
}

void Recording::add_method(std::string_view selected_name) const {
  if (position_.reached.steps == 0) return;
  ARKodeButcherTable table = arkode_.table();
  if (table == nullptr) return;
  TableIdentity identity{table_fingerprint(table), table->q, {}};
  selected_name.copy(identity.selected_name.data(), identity.selected_name.size() - 1);

  const LockedRecord record;
  if (has_taken_adaptive_steps(arkode_)) {
    record->saw_adaptive_steps = true;
  } else {
    record->saw_fixed_steps = true;
  }
  record->saw_ssp_table = record->saw_ssp_table || preserves_strong_stability(table);
  if (record->table.fingerprint == 0) record->table = identity;
  if (record->table.fingerprint != identity.fingerprint) record->saw_several_tables = true;
}

/// Notes the accuracy that the problem asks for. A state of 0 does not show it, so the next must.
void Recording::add_demand(N_Vector y) {
  N_Vector weights = error_weights_of(arkode_, y->sunctx);
  const bool fixed = weights == nullptr;
  const sunrealtype demand =
      fixed ? std::abs(position_.reached.last_step) : N_VWrmsNorm(y, weights);
  demand_is_recorded_ = demand > 0;
  if (!demand_is_recorded_) return;
  const LockedRecord record;
  widen_range(fixed ? record->fixed_steps : record->sizes_in_tolerances,
              static_cast<double>(demand));
}

/// Extends the Span to a time that Evolve has returned.
void Recording::add_return(sunrealtype t, bool event) {
  const double from = position_.progress_at(position_.returned);
  const double to = position_.progress_at(t);
  position_.returned = t;
  const LockedRecord record;
  add_calls_before_state(*record);
  Span& span = record->span;
  if (!span.known) {
    span.known = true;
    span.backwards = position_.reached.last_step < 0;
    span.start = from;
    span.end = from;
    span.last_event = -HUGE_VAL;
  }
  span.start = std::min(span.start, from);
  if (to > span.end) span.last_stride = to - from;
  span.end = std::max(span.end, to);
  if (event) span.last_event = std::max(span.last_event, to);
}

// Reading a state may be collective, so nothing here may depend on the rank.
void Recording::add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y,
                           long calls, std::string_view selected_name) noexcept {
  guarded(kRecordVariable, false, [&] {
    // Without a relay, every call that ARKODE counts has reached the program's function.
    add_calls(calls > 0 ? calls : calls_counted_by_arkode(arkode_));
    add_method(selected_name);
    if (flag < 0 || !reader_.can_read(y)) return true;
    add_return(*tret, flag == ARK_ROOT_RETURN);
    if (!demand_is_recorded_) add_demand(y);
    add_returned_state(flag, tout, *tret, y);
    return true;
  });
}

void Recording::add_returned_state(int flag, sunrealtype tout, sunrealtype t, N_Vector y) {
  if (flag == ARK_ROOT_RETURN) {
    add_event(t, y);
    return;
  }
  const Point point = point_of(t, 0, y);
  const double progress = position_.progress_at(t);
  const bool at_stop_time = flag == ARK_TSTOP_RETURN;
  const bool at_chosen_time = task_ == ARK_NORMAL && (at_stop_time || t == tout);
  if (at_chosen_time || !has_taken_adaptive_steps(arkode_)) {
    add_state(kOutput, point, progress, y);
    return;
  }
  last_step_end_key_ = point.key;
  add_state(kStepEnd, point, progress, y);
  if (at_stop_time) add_state(kStop, point, progress, y);
}

/// An event has the same number in each run, but not the same time. So its keys hash the number.
void Recording::add_event(sunrealtype t, N_Vector y) {
  ++events_;
  const auto number = static_cast<double>(events_);
  Point of_state = point_of(t, 0, y);
  of_state.key = point_of(0, 0, y).key ^ scramble(events_);
  add_state(kEventState, of_state, number, y);

  const Point of_time{scramble(events_), static_cast<double>(t), 0, 1, position_.problem};
  Summary time{};
  fill_sketches(&t, 1, time);
  keep_state(LockedRecord()->series[kEventTime], of_time, number, time);
}

void Recording::add_query(int flag, sunrealtype t, int derivative, N_Vector result,
                          long calls) noexcept {
  guarded(kRecordVariable, false, [&] {
    add_calls(calls);
    if (flag != ARK_SUCCESS || !reader_.can_read(result)) return true;
    const Point point = point_of(t, derivative, result);
    const bool repeated = last_query_key_ == point.key;
    last_query_key_ = point.key;
    const Kind kind = derivative == 0 ? kQuery : kDerivative;
    if (!repeated) add_state(kind, point, position_.progress_at(t), result);
    add_calls_before_state(*LockedRecord());
    return true;
  });
}

void Recording::add_state(Kind kind, const Point& point, double progress, N_Vector y) {
  const bool holds_answers = LockedRecord()->series[kind].asked;
  if (holds_answers) return;
  const Summary summary = reader_.summary_of(y, arkode_);

  const LockedRecord record;
  if (reader_.uses_norms()) {
    record->saw_vector_without_array = true;
  } else if (N_VGetVectorID(y) == SUNDIALS_NVEC_SERIAL) {
    record->saw_serial_vector = true;
  }
  keep_state(record->series[kind], point, progress, summary);
}

Point Recording::point_of(sunrealtype t, int derivative, N_Vector y) const {
  return point_at(static_cast<double>(t), derivative, reader_.length_of(y), position_.problem);
}

}  // namespace arkpairs
