#include "recording/recording.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/relay/handle.hpp"
#include "recording/record_file.hpp"

namespace arkpairs {
namespace {

void keep_if_last(Record& record, std::uint64_t key, double progress, const Summary& summary) {
  if (record.last.states == 0 ||
      std::pair(progress, key) > std::pair(record.last_progress, record.last_key)) {
    record.last_progress = progress;
    record.last_key = key;
    record.last = summary;
  } else if (key == record.last_key) {
    add_summary(summary, record.last);
  }
}

/// A key that is dropped never returns, so the sample does not depend on the order of arrival.
void keep_if_sampled(Record& record, std::uint64_t key, const Summary& summary) {
  std::uint64_t* const begin = record.keys.data();
  std::uint64_t* const end = begin + record.sample_size;
  std::uint64_t* slot = std::find(begin, end, key);
  if (slot != end) return add_summary(summary, record.sample[slot - begin]);
  if (record.sample_size < kSampledTimes) {
    ++record.sample_size;
  } else {
    record.sample_overflowed = true;
    slot = std::max_element(begin, end);
    if (*slot < key) return;
  }
  *slot = key;
  record.sample[slot - begin] = summary;
}

/// All of them reach the program's function where an integrator has no relay.
long calls_counted_by_arkode([[maybe_unused]] Stepper stepper, void* memory) {
  long calls = 0;
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
  ARKodeGetNumRhsEvals(memory, 0, &calls);
#else
  long implicit_calls = 0;
  stepper == Stepper::kArk ? ARKStepGetNumRhsEvals(memory, &calls, &implicit_calls)
                           : ERKStepGetNumRhsEvals(memory, &calls);
#endif
  return calls;
}

}  // namespace

void Recording::start(Stepper stepper, void* memory, bool implicit_part, N_Vector y0) noexcept {
  if (!record_wanted()) return;
  on_ = !implicit_part;
  stepper_ = stepper;
  memory_ = memory;
  counted_calls_ = calls_since_output_ = 0;
  resize(y0);
  const LockedRecord record;
  (implicit_part ? record->saw_implicit : record->saw_explicit) = true;
}

void Recording::resize(N_Vector y) noexcept {
  probe_.reset();
  if (!on_ || has_array(y)) return;
  guarded(kRecordVariable, false,
          [&] { return (probe_ = std::make_unique<NormProbe>(y)) != nullptr; });
}

void Recording::lift_step_limit() const {
  if (LockedRecord()->lift_step_limit) ARKPAIRS_SHARED(stepper_, SetMaxNumSteps)(memory_, -1);
}

/// With fixed steps the controller is never asked.
bool Recording::adaptive() const {
  long accuracy_limited = 0;
  long stability_limited = 0;
  ARKPAIRS_SHARED(stepper_, GetNumAccSteps)(memory_, &accuracy_limited);
  ARKPAIRS_SHARED(stepper_, GetNumExpSteps)(memory_, &stability_limited);
  return accuracy_limited + stability_limited > 0;
}

/// ARKODE hands them out by N_VScale. A vector that only notes the source saves a whole copy.
N_Vector Recording::error_weights(SUNContext context) const {
  if (!adaptive()) return nullptr;
  std::remove_pointer_t<N_Vector_Ops> operations{};
  operations.nvscale = [](sunrealtype, N_Vector source, N_Vector self) { self->content = source; };
  std::remove_pointer_t<N_Vector> receiver{nullptr, &operations, context};
  ARKPAIRS_SHARED(stepper_, GetErrWeights)(memory_, &receiver);
  return static_cast<N_Vector>(receiver.content);
}

void Recording::add_calls(long calls) noexcept {
  if (calls <= counted_calls_) return;
  const long added = calls - std::exchange(counted_calls_, calls);
  calls_since_output_ += added;
  LockedRecord()->calls += added;
}

void Recording::add_method(std::string_view selected_name) const {
  const Handle arkode{stepper_, memory_};
  ARKodeButcherTable table = arkode.progress().steps == 0 ? nullptr : arkode.table();
  if (table == nullptr) return;
  TableIdentity identity{table_fingerprint(table), {}};
  selected_name.copy(identity.selected_name.data(), identity.selected_name.size() - 1);

  const LockedRecord record;
  (adaptive() ? record->saw_adaptive_steps : record->saw_fixed_steps) = true;
  if (record->table.fingerprint == 0) record->table = identity;
  if (record->table.fingerprint != identity.fingerprint) record->saw_several_tables = true;
}

void Recording::add_output(sunrealtype t, N_Vector y) {
  const auto start = std::chrono::steady_clock::now();
  Summary summary{};
  const std::size_t length = probe_         ? probe_->summarise(y, summary)
                             : has_array(y) ? summarise_array(y, error_weights(y->sunctx), summary)
                                            : 0;
  if (length == 0) return;
  thread_local std::chrono::duration<double> spent{};
  spent += std::chrono::steady_clock::now() - start;
  const sunrealtype step = Handle{stepper_, memory_}.progress().last_step;
  const auto time = static_cast<double>(t);
  const std::uint64_t key = scramble(scramble(bits_of(time)) + length);

  const LockedRecord record;
  if (probe_) record->saw_vector_without_array = true;
  record->calls_before_outputs += std::exchange(calls_since_output_, 0);
  record->recording_seconds = std::max(record->recording_seconds, spent.count());
  ++record->outputs;
  record->sum_of_keys += key;
  keep_if_last(*record, key, step < 0 ? -time : time, summary);
  keep_if_sampled(*record, key, summary);
}

void Recording::add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y,
                           long calls, std::string_view selected_name) noexcept {
  guarded(kRecordVariable, false, [&] {
    add_calls(calls > 0 ? calls : calls_counted_by_arkode(stepper_, memory_));
    add_method(selected_name);
    // Roots and adaptive single steps end at other times in each run. Every rank decides this
    // alike.
    if (flag == ARK_TSTOP_RETURN || (flag == ARK_SUCCESS && (*tret == tout || !adaptive()))) {
      add_output(*tret, y);
    }
    return true;
  });
}

}  // namespace arkpairs
