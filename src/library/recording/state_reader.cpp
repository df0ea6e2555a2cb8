#include "library/recording/state_reader.hpp"

#include <algorithm>
#include <chrono>

#include "library/recording/arkode_facts.hpp"
#include "library/recording/record_file.hpp"

namespace arkpairs {

void StateReader::start_from(N_Vector initial_state) {
  probe_.reset();
  if (!has_array(initial_state)) probe_ = std::make_unique<NormProbe>(initial_state);
}

Summary StateReader::summary_of(N_Vector y, const Handle& arkode) const {
  const auto began = std::chrono::steady_clock::now();
  Summary summary{};
  if (uses_norms()) {
    probe_->summarise(y, summary);
  } else {
    summarise_array(y, error_weights_of(arkode, y->sunctx), summary);
  }
  thread_local double seconds_of_thread = 0;
  seconds_of_thread +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  const LockedRecord record;
  record->recording_seconds = std::max(record->recording_seconds, seconds_of_thread);
  return summary;
}

}  // namespace arkpairs
