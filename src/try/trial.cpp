#include "try/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "try/candidates.hpp"
#include "try/diagnosis.hpp"
#include "try/finalists.hpp"
#include "try/findings.hpp"
#include "try/interruption.hpp"
#include "try/repetition.hpp"
#include "try/search.hpp"
#include "try/timing.hpp"

namespace arkpairs::trial {
namespace {

constexpr std::size_t kUsualTables = 3;
/// The same method, with its sums in another order, may come out this much worse.
constexpr double kSameError = 1.01;
constexpr double kSameErrorAccelerated = 1.2;
constexpr const char* kAgain = "the program as it is, again";
constexpr const char* kInterrupted =
    "The trial was interrupted, and the program's files are those of an unfinished run.";

std::string own_table_name(const Record& record, const Plan& plan) {
  if (record.saw_several_tables) return "several tables";
  if (record.table.fingerprint == 0) return "none";
  const auto& name = record.table.selected_name;
  if (name[0] != '\0') return {name.data(), strnlen(name.data(), name.size())};
  const auto built_in = plan.built_in_tables.find(record.table.fingerprint);
  return built_in == plan.built_in_tables.end() ? "a table set by hand" : built_in->second;
}

/// What the program's own run already shows.
std::optional<std::string> why_no_comparison(const Record& own) {
  if (own.saw_inner_integrator) {
    return "the program has an inner integrator of a multirate or splitting method, and `try` "
           "cannot see the error of that method's result.";
  }
  if (!own.saw_adaptive_steps && !own.saw_fixed_steps) {
    return "Evolve is called where arkpairs cannot see it, or never completes a step.";
  }
  if (own.span.known && own.calls_before_states >= own.calls / 4 * 3) return std::nullopt;
  return "over a quarter of the calls lead to no state that can be compared. Evolve ends in an "
         "error there, or is called where arkpairs cannot see it.";
}

Measurement measurement_of(const Setting& setting, const Run& run) {
  Measurement measurement{setting, run.record->calls, run.seconds()};
  measurement.step_ends = run.record->series[kStepEnd].count;
  measurement.end = run.record->span.time_at(run.record->span.end);
  measurement.has_ssp_table = run.record->saw_ssp_table;
  return measurement;
}

class Trial {
 public:
  Trial(Runner& runner, const Plan& plan, const Record& own, Result& result)
      : runner_(runner), plan_(plan), own_(own), result_(result) {}

  void run() {
    const std::vector<std::string> tables =
        plan_.tables.empty() && fixed_steps() ? fixed_step_candidates(plan_, own_) : plan_.tables;
    const bool nothing_can_win = fixed_steps() && tables.empty();
    try {
      const Run second = runner_.own(kAgain);  // At once, as each run may advance its own files.
      if (!repeats(second)) return;
      foretell_time(tables.empty() && !fixed_steps() ? kUsualTables : tables.size());
      if (!nothing_can_win) find_reference_or_why_not();
      if (!repeats(second)) return;  // Now by the measure of its error.
      if (reference_ && tables.empty()) {
        try_adaptive_candidates(plan_, own_, [this](const auto& it) { return try_table(it); });
      } else if (reference_ || fixed_steps()) {  // With fixed steps, the calls alone may settle it.
        for (const std::string& table : tables) try_table(table);
      }
      if (reference_ || fixed_steps()) choose();
      // Last too, to show what drifts, and to leave the program's files as it writes them itself.
      if (!runner_.ended_with_own() && !repeats(runner_.own(kAgain))) return;
    } catch (const Interrupted&) {
      interrupted_ = true;
      result_.caveats.emplace_back(kInterrupted);
      if (!chosen_) choose();
    }
    conclude(nothing_can_win);
  }

 private:
  bool fixed_steps() const { return !own_.saw_adaptive_steps; }
  double relative_calls(std::int64_t calls) const {
    return static_cast<double>(calls) / static_cast<double>(own_.calls);
  }

  /// In the mean, a table gets three runs, and a reference integrates three times as long.
  void foretell_time(std::size_t tables) const {
    const double runs = (fixed_steps() ? 1 : 3) * static_cast<double>(tables);
    const double references = (tables > 0 ? 2 : 0) + (own_.series[kStepEnd].size > 0 ? runs : 0);
    const double own_runs = long_enough_to_time(evolve_seconds_) ? 7 : 1;
    const double seconds =
        (own_runs + runs + references) * result_.own.seconds + 2 * references * evolve_seconds_;
    fmt::print(
        stderr,
        "The other runs will take roughly {:.0f} {}. Ctrl-C reports what is known by then.\n",
        std::ceil(seconds < 100 ? seconds : seconds / 60), seconds < 100 ? "s" : "minutes");
  }

  bool repeats(const Run& again) {
    const std::optional<std::string> why =
        why_not_repeatable(own_, again, reference_ ? &reference_->own_error : nullptr);
    if (why) {
      for (const Judged& run : runs_) {
        result_.runs.push_back(
            {run.measurement.setting, run.measurement.calls, run.measurement.seconds});
      }
      result_.advice.reset();
      result_.accelerated_runs.clear();
      result_.conclusion = "No advice: " + *why;
      return false;
    }
    result_.own.seconds = std::min(result_.own.seconds, again.seconds());
    evolve_seconds_ = std::min(evolve_seconds_, again.record->evolve_seconds);
    runs_vary_ = runs_vary_ || !same_but_for_rounding(*again.record, own_);
    return true;
  }

  void find_reference_or_why_not() {
    ReferenceOrWhyNot found = find_reference(runner_, plan_, own_);
    reference_ = std::move(found.reference);
    why_no_reference_ = found.why_not;
    if (runs_vary_) {
      why_no_reference_ +=
          fmt::format(" Two runs of the program as it is differed slightly. {}", kFixTheSeed);
    }
  }

  void note_left_out(const Setting& setting, const std::string& why) {
    left_out_[why].push_back(label_of(setting));
  }

  /// Nothing for a run that cannot be compared, and then `error` says how to search on.
  std::optional<Judged> judge(const Setting& setting, const Run& run, double& error) {
    error = INFINITY;
    if (run.failed()) {
      note_left_out(setting, run.failure());
      return std::nullopt;
    }
    Measurement measurement = measurement_of(setting, run);
    const bool twin = setting.table == twin_of(plan_, own_) && setting.factor == 1;
    bool but_for_step_ends = false;
    if (reference_) {
      const Verdict verdict = reference_->judge(*run.record, own_, runner_);
      if (!verdict.error) {
        note_left_out(setting, verdict.why_not);
        if (verdict.misses_events) error = kMissedEventsError;
        return std::nullopt;
      }
      measurement.error = verdict.error->overall();
      measurement.final_error = verdict.error->final_error();
      // The margins guard against an error of another shape, which the same method does not have.
      const double ratio = verdict.error->overall() / reference_->own_error.overall();
      const bool same = setting.accelerate || (twin && std::abs(ratio - 1) < kSameError - 1);
      error = verdict.error->relative_to(reference_->own_error, same).value / kSameError;
      if (error > 1) measurement.remark = remark_on(*verdict.error, reference_->own_error);
      Distance rest = *verdict.error;
      rest.gaps[kStepEnd] = {};
      but_for_step_ends = rest.relative_to(reference_->own_error).value <= 1;
    } else if ((twin || setting.accelerate) && same_but_for_rounding(*run.record, own_)) {
      error = 1;
    }
    return Judged{measurement, error, run.record->table.order, but_for_step_ends};
  }

  Prospect try_table(const std::string& table) {
    if (plan_.tables.empty() && table == result_.own.setting.table) return {1, 1, false};
    std::vector<Probe> probes;
    const auto first = static_cast<std::ptrdiff_t>(runs_.size());
    double proven_calls = INFINITY;
    while (const std::optional<double> factor = next_factor(probes)) {
      const Run run = runner_.candidate({table, *factor});
      Probe& probe = probes.emplace_back(
          Probe{*factor, 0, relative_calls(run.record->calls), run.record->table.order});
      if (const auto judged = judge({table, *factor}, run, probe.error)) runs_.push_back(*judged);
      proven_calls = weigh_runs(runs_.begin() + first, probes);  // The next may be interrupted.
      const bool hopeless =
          run.refused() || run.record->steps == 0 || (run.ending.timed_out && probes.size() == 1);
      if (fixed_steps() || hopeless) break;
      if (plan_.tables.empty() && cannot_win(probes, calls_to_beat_)) break;
    }
    steps_ignore_tolerance_ = steps_ignore_tolerance_ || ignores_tolerance(probes);
    calls_to_beat_ = std::min(calls_to_beat_, proven_calls);
    return {std::min(estimated_calls(probes), proven_calls), proven_calls,
            ignores_tolerance(probes)};
  }

  /// Sorts and marks the runs of the latest table. Returns Prospect::proven_calls.
  double weigh_runs(std::vector<Judged>::iterator run, const std::vector<Probe>& probes) {
    std::sort(run, runs_.end(), [](const Judged& x, const Judged& y) {
      return x.measurement.setting.factor < y.measurement.setting.factor;
    });
    double fewest = INFINITY;
    for (; run != runs_.end(); ++run) {
      const double calls = relative_calls(run->measurement.calls);
      run->keeps_accuracy =
          keeps_accuracy({run->measurement.setting.factor, run->error, calls}, probes);
      if (run->keeps_accuracy) {
        fewest = std::min(fewest, calls);
      } else if (run->error <= 1) {
        run->measurement.remark = "by luck: a tighter run did worse";
      }
    }
    return fewest;
  }

  /// The run that the fast vector makes of `base`, if it is as accurate.
  std::optional<Measurement> accelerated(Setting base) {
    if (!own_.saw_serial_vector) return std::nullopt;
    base.accelerate = true;
    double error = 0;
    const std::optional<Judged> run = judge(base, runner_.candidate(base), error);
    if (run && error <= kSameErrorAccelerated) return run->measurement;
    if (run) note_left_out(base, "it was not found as accurate");
    return std::nullopt;
  }

  void choose() {
    const std::vector<Measurement*> finalists = finalists_of(runs_, own_.calls);
    if (!finalists.empty()) result_.advice = *finalists[0];
    if (long_enough_to_time(evolve_seconds_) && !interrupted_) {
      advise_by_time(
          runner_, finalists, [this](const auto& it) { return accelerated(it); }, result_);
    } else if (long_enough_to_time(evolve_seconds_) && result_.advice) {
      if (result_.advice->seconds > kClearlySlower * result_.own.seconds) result_.advice.reset();
    }
    chosen_ = true;
    if (finalists.empty() || (result_.advice && !result_.advice->setting.table.empty())) return;
    slower_table_ = fmt::format(
        "{} saves {:.0f}% of the calls, but was slower. The right-hand side takes little of the "
        "time.",
        finalists[0]->setting.table, 100 * (1 - relative_calls(finalists[0]->calls)));
  }

  void conclude(bool nothing_can_win) {
    std::vector<std::string>& caveats = result_.caveats;
    for (const Judged& run : runs_) result_.runs.push_back(run.measurement);
    if (reference_) {
      result_.own.error = reference_->own_error.overall();
      result_.own.final_error = reference_->own_error.final_error();
      result_.notes.push_back(what_was_compared(*reference_));
      add_limits_of_errors(*reference_, own_, caveats);
    } else if (result_.advice && !nothing_can_win) {
      caveats.push_back("The advice changes no state beyond rounding, but " + why_no_reference_);
    }
    for (const auto& [why, labels] : left_out_) {
      result_.notes.push_back(fmt::format("{} {} left out: {}", fmt::join(labels, " and "),
                                          labels.size() == 1 ? "is" : "are each", why));
    }
    if (const auto hint = fixed_steps() ? longer_step_hint(runs_, own_) : std::nullopt) {
      caveats.push_back(*hint);
    }
    if (result_.advice && !result_.advice->setting.table.empty()) {
      return add_side_effects(*result_.advice, result_.own, caveats);
    }
    if (const auto hint = dense_output_hint(runs_, own_)) caveats.push_back(*hint);
    result_.conclusion =
        (result_.advice ? "The table stays: " : "No advice: ") + why_no_table(nothing_can_win);
  }

  std::string why_no_table(bool nothing_can_win) const {
    if (interrupted_) return "no run so far is worth a change.";
    if (slower_table_) return *slower_table_;
    if (nothing_can_win) {
      return fmt::format(
          "the program takes fixed steps of {:.1f} calls, and a pair takes at least 6, so none was "
          "tried. If you may lengthen the step, --tables STEPANOV_AP shows whether that would pay.",
          calls_per_step(own_));
    }
    if (!reference_) return why_no_reference_;
    if (runs_.empty()) return "no run with another table could be compared.";
    return why_no_table_is_better(runs_, own_, steps_ignore_tolerance_);
  }

  Runner& runner_;
  const Plan& plan_;
  const Record& own_;
  Result& result_;
  double evolve_seconds_ = own_.evolve_seconds;
  bool runs_vary_ = false;
  bool chosen_ = false;
  bool interrupted_ = false;
  std::optional<Reference> reference_;
  std::string why_no_reference_;
  std::vector<Judged> runs_;
  std::map<std::string, std::vector<std::string>> left_out_;  ///< The runs' labels by the reason.
  double calls_to_beat_ = kWorthwhileCalls;
  bool steps_ignore_tolerance_ = false;
  std::optional<std::string> slower_table_;
};

}  // namespace

Result run_trial(Program& program, const Plan& plan) try {
  fmt::print(stderr,
             "This runs the program many times. Each run rewrites the files that it writes.\n");
  Runner runner(program, plan.time_limit);
  Run own = runner.own("the program as it is");
  if (opens_dropin_itself(own)) {
    program.stop_preloading();
    own = runner.own("the program as it is, without the preload");
  }
  Result result;
  result.own = measurement_of({own_table_name(*own.record, plan)}, own);
  if (const auto why = why_nothing_to_measure(program, own, runner.time_limit())) {
    result.conclusion = "Nothing was measured: " + *why;
    result.measured = false;
  } else if (const auto why_not = why_no_comparison(*own.record)) {
    result.conclusion = "No advice: " + *why_not;
  } else {
    Trial(runner, plan, *own.record, result).run();
  }
  return result;
} catch (const Interrupted&) {
  Result result;
  result.conclusion = "Nothing was measured.";
  result.caveats = {kInterrupted};
  result.measured = false;
  return result;
}

}  // namespace arkpairs::trial
