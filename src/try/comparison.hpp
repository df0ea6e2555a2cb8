// Errors, from the records of runs.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "recording/record.hpp"

namespace arkpairs::trial {

/// Infinite where a state is not finite.
struct Distance {
  /// The largest Euclidean distance at any one time, over the largest norm of the state.
  double overall = 0;
  /// The same for the sampled entries in ARKODE's norm, with the program's tolerances. It sees
  /// small components. 0 where the tolerances are not known.
  double in_tolerances = 0;
  /// The vector has no array, and the second measure holds the fine norms of NormProbe instead.
  bool from_norms = false;

  /// At most 1 if this is no worse than `other` in either measure.
  double relative_to(const Distance& other) const;
};

/// The outputs at which runs are compared: those that the program's own run shares with others.
class CommonOutputs {
 public:
  /// `own` must outlive this.
  CommonOutputs(const Record& own, const std::vector<const Record*>& others);

  /// How `run` differs from the program's own in what it solved, if it does.
  std::optional<std::string> mismatch(const Record& run) const;
  /// Between two runs without a mismatch.
  Distance distance(const Record& run, const Record& reference) const;

  std::size_t size() const { return outputs_.size(); }

 private:
  const Record& own_;
  bool same_times_ = true;
  std::map<std::uint64_t, const Summary*> outputs_;
};

}  // namespace arkpairs::trial
