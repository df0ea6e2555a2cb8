// The runs of a trial with other tables or with the fast vector, and those that were left out.
#pragma once

#include "tools/try/candidates.hpp"
#include "tools/try/finalists.hpp"
#include "tools/try/judgement.hpp"

namespace arkpairs::trial {

class TableRuns {
 public:
  TableRuns(Runner& runner, const Yardstick& yardstick) : runner_(runner), yardstick_(yardstick) {}

  /// Searches for the table's best tolerance factor. With fixed steps that takes one run.
  Prospect try_table(const std::string& table);
  /// Runs the setting with the fast vector, and returns that run if it is as accurate.
  std::optional<Measurement> try_fast_vector(Setting setting);

  /// They are in the order of their tables, and within a table by their factors.
  std::vector<Judged>& runs() { return runs_; }
  const std::vector<Judged>& runs() const { return runs_; }
  /// Whether some table has shown that the tolerance does not set the steps.
  bool steps_ignore_tolerance() const { return steps_ignore_tolerance_; }
  /// One sentence for each reason for which runs were left out.
  std::vector<std::string> describe_left_out() const;

 private:
  Judgement judge_and_note(const Setting& setting, const Run& run);
  double weigh_runs_from(std::size_t first, const std::vector<Probe>& probes);

  Runner& runner_;
  const Yardstick& yardstick_;
  std::vector<Judged> runs_;
  std::map<std::string, std::vector<std::string>> left_out_;  ///< The runs' labels by the reason.
  double calls_to_beat_ = kWorthwhileCalls;
  bool steps_ignore_tolerance_ = false;
};

}  // namespace arkpairs::trial
