#include "tools/try/table_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {

Prospect TableRuns::try_table(const std::string& table) {
  const Record& own = yardstick_.own;
  const bool users_choice = !yardstick_.plan.tables.empty();
  const bool is_own_table = table == yardstick_.plan.table_name_of(own);
  if (is_own_table && !users_choice) return {1, 1, false};

  const std::size_t first = runs_.size();
  std::vector<Probe> probes;
  double proven_calls = INFINITY;
  for (std::optional<double> factor = next_factor(probes); factor; factor = next_factor(probes)) {
    const Setting setting{table, *factor};
    const Run run = runner_.candidate(setting);
    const Judgement judgement = judge_and_note(setting, run);
    probes.push_back({setting.factor, judgement.run.error,
                      share_of_calls(run.record->calls, own.calls), judgement.run.order});
    if (!judgement.why_left_out) runs_.push_back(judgement.run);
    // The runs are weighed after each one, because the user may interrupt the next.
    proven_calls = weigh_runs_from(first, probes);
    const bool hopeless =
        run.refused() || run.record->steps == 0 || (run.ending.timed_out && probes.size() == 1);
    if (!own.saw_adaptive_steps || hopeless) break;
    if (!users_choice && cannot_win(probes, calls_to_beat_)) break;
  }
  steps_ignore_tolerance_ = steps_ignore_tolerance_ || ignores_tolerance(probes);
  calls_to_beat_ = std::min(calls_to_beat_, proven_calls);
  return {std::min(estimated_calls(probes), proven_calls), proven_calls, ignores_tolerance(probes)};
}

std::optional<Measurement> TableRuns::try_fast_vector(Setting setting) {
  // The fast vector adds in another order, which moves the steps a little.
  constexpr double kSameErrorAccelerated = 1.2;
  if (!yardstick_.own.saw_serial_vector) return std::nullopt;
  setting.accelerate = true;
  const Run run = runner_.candidate(setting);
  const Judgement judgement = judge_and_note(setting, run);
  if (judgement.why_left_out) return std::nullopt;
  if (judgement.run.error <= kSameErrorAccelerated) return judgement.run.measurement;
  left_out_["it was not found as accurate"].push_back(label_of(setting));
  return std::nullopt;
}

std::vector<std::string> TableRuns::describe_left_out() const {
  std::vector<std::string> sentences;
  sentences.reserve(left_out_.size());
  for (const auto& [why, labels] : left_out_) {
    sentences.push_back(fmt::format("{} {} left out: {}", fmt::join(labels, " and "),
                                    labels.size() == 1 ? "is" : "are each", why));
  }
  return sentences;
}

Judgement TableRuns::judge_and_note(const Setting& setting, const Run& run) {
  Judgement judgement = judge(setting, run, yardstick_, runner_);
  if (judgement.why_left_out) left_out_[*judgement.why_left_out].push_back(label_of(setting));
  return judgement;
}

/// Sorts and marks the runs of the latest table, which start at `first`. Returns its
/// Prospect::proven_calls.
double TableRuns::weigh_runs_from(std::size_t first, const std::vector<Probe>& probes) {
  std::sort(runs_.begin() + static_cast<std::ptrdiff_t>(first), runs_.end(),
            [](const Judged& x, const Judged& y) {
              return x.measurement.setting.factor < y.measurement.setting.factor;
            });
  double fewest = INFINITY;
  for (std::size_t i = first; i < runs_.size(); ++i) {
    Judged& run = runs_[i];
    const double calls = share_of_calls(run.measurement.calls, yardstick_.own.calls);
    run.keeps_accuracy = keeps_accuracy({run.measurement.setting.factor, run.error, calls}, probes);
    if (run.keeps_accuracy) {
      fewest = std::min(fewest, calls);
    } else if (run.error <= 1) {
      run.measurement.remark = "by luck: a tighter run did worse";
    }
  }
  return fewest;
}

}  // namespace arkpairs::trial
