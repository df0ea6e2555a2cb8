// What two runs have in common, and how a reference is asked for the rest.
#pragma once

#include <bitset>

#include "library/recording/record.hpp"

namespace arkpairs::trial {

using Kinds = std::bitset<kKindCount>;

/// The kinds that the two runs saw at different times.
Kinds unshared_kinds(const Record& run, const Record& other);

inline std::int64_t events_of(const Record& record) {
  return static_cast<std::int64_t>(record.series[kEventTime].count);
}

/// Whether both found the same number of events, in the time that both covered.
bool same_events(const Record& x, const Record& y);

/// Whether they end together, as far as runs with steps and outputs of their own can.
bool same_end(const Record& x, const Record& y);

/// Writes the points of `run` into the empty record of a reference run, as its questions.
void ask_for(const Record& run, Kinds kinds, Record& reference);

}  // namespace arkpairs::trial
