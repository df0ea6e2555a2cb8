#include "tools/try/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/try/diagnosis.hpp"
#include "tools/try/findings.hpp"
#include "tools/try/interruption.hpp"
#include "tools/try/reference_search.hpp"
#include "tools/try/repetition.hpp"
#include "tools/try/table_runs.hpp"
#include "tools/try/timing.hpp"

namespace arkpairs::trial {
namespace {

constexpr const char* kAgain = "the program as it is, again";
constexpr const char* kInterrupted =
    "The trial was interrupted, and the program's files are those of an unfinished run.";

/// Everything after the program's first run. It fills in the Result.
class Trial {
 public:
  Trial(Runner& runner, const Plan& plan, const Record& own, Result& result)
      : runner_(runner),
        own_(own),
        result_(result),
        yardstick_{plan, own, std::nullopt},
        table_runs_(runner, yardstick_),
        listed_tables_(plan.tables),
        evolve_seconds_(own.evolve_seconds) {
    if (listed_tables_.empty() && has_fixed_steps())
      listed_tables_ = fixed_step_candidates(plan, own);
  }

  void run() {
    try {
      measure();
    } catch (const Interrupted&) {
      interrupted_ = true;
      result_.caveats.emplace_back(kInterrupted);
      if (!has_chosen_) choose();
    }
    if (why_not_repeatable_) {
      withdraw_advice(*why_not_repeatable_);
    } else {
      conclude();
    }
  }

 private:
  bool has_fixed_steps() const { return !own_.saw_adaptive_steps; }
  bool nothing_can_win() const { return has_fixed_steps() && listed_tables_.empty(); }

  void measure() {
    // The second run comes at once, because each run may advance the program's own checkpoint.
    const Run second = runner_.own(kAgain);
    check_repetition(second);
    if (why_not_repeatable_) return;
    foretell_time();
    if (!nothing_can_win()) look_for_reference();
    // With a reference, the difference of the two runs can be weighed against the program's error.
    check_repetition(second);
    if (why_not_repeatable_) return;
    // With fixed steps, a twin or the fast vector can be advised without a reference.
    if (yardstick_.reference || has_fixed_steps()) {
      try_tables();
      choose();
    }
    // A last run shows what has drifted, and leaves the program's files as it writes them itself.
    if (!runner_.ended_with_own()) check_repetition(runner_.own(kAgain));
  }

  void check_repetition(const Run& again) {
    const std::optional<Reference>& reference = yardstick_.reference;
    why_not_repeatable_ =
        why_not_repeatable(own_, again, reference ? &reference->own_error : nullptr);
    if (why_not_repeatable_) return;
    result_.own.seconds = std::min(result_.own.seconds, again.seconds());
    evolve_seconds_ = std::min(evolve_seconds_, again.record->evolve_seconds);
    runs_vary_ = runs_vary_ || !same_but_for_rounding(*again.record, own_);
  }

  /// In the mean, three tables get three runs each, and a reference integrates three times as long.
  void foretell_time() const {
    const bool runs_choose_tables = listed_tables_.empty() && !has_fixed_steps();
    const double tables = runs_choose_tables ? 3 : static_cast<double>(listed_tables_.size());
    const double runs = has_fixed_steps() ? tables : 3 * tables;
    double references = tables > 0 ? 2 : 0;
    if (own_.series[kStepEnd].size > 0) references += runs;
    const double other_runs = long_enough_to_time(evolve_seconds_) ? 7 : 1;
    const double seconds =
        (other_runs + runs + references) * result_.own.seconds + 2 * references * evolve_seconds_;
    const std::string duration = seconds < 100
                                     ? fmt::format("{:.0f} s", std::ceil(seconds))
                                     : fmt::format("{:.0f} minutes", std::ceil(seconds / 60));
    fmt::print(stderr,
               "The other runs will take roughly {}. Ctrl-C reports what is known by then.\n",
               duration);
  }

  void look_for_reference() {
    ReferenceOrWhyNot found = find_reference(runner_, yardstick_.plan, own_);
    yardstick_.reference = std::move(found.reference);
    why_no_reference_ = found.why_not;
    if (runs_vary_) {
      why_no_reference_ +=
          fmt::format(" Two runs of the program as it is differed slightly. {}", kFixTheSeed);
    }
  }

  void try_tables() {
    if (listed_tables_.empty() && !has_fixed_steps()) {
      try_adaptive_candidates(yardstick_.plan, own_, [this](const std::string& table) {
        return table_runs_.try_table(table);
      });
    } else {
      for (const std::string& table : listed_tables_) table_runs_.try_table(table);
    }
  }

  void choose() {
    const std::vector<Measurement*> finalists = finalists_of(table_runs_.runs(), own_.calls);
    if (!finalists.empty()) result_.advice = *finalists[0];
    const bool time_counts = long_enough_to_time(evolve_seconds_);
    if (time_counts && !interrupted_) {
      const auto accelerate = [this](const Setting& setting) {
        return table_runs_.try_fast_vector(setting);
      };
      advise_by_time(runner_, finalists, accelerate, result_);
    } else if (time_counts && result_.advice) {
      // Nothing more may run, so the times of the recorded runs must decide.
      if (result_.advice->seconds > kClearlySlower * result_.own.seconds) result_.advice.reset();
    }
    has_chosen_ = true;
    if (!finalists.empty() && !result_.advises_a_table()) too_slow_ = *finalists[0];
  }

  /// The errors of a program that is not repeatable mean nothing, so its runs are shown without.
  void withdraw_advice(const std::string& why) {
    for (const Judged& run : table_runs_.runs()) {
      const Measurement& row = run.measurement;
      result_.runs.push_back({row.setting, row.calls, row.seconds});
    }
    result_.advice.reset();
    result_.accelerated_runs.clear();
    result_.conclusion = "No advice: " + why;
  }

  void conclude() {
    const std::vector<Judged>& runs = table_runs_.runs();
    std::vector<std::string>& caveats = result_.caveats;
    for (const Judged& run : runs) result_.runs.push_back(run.measurement);
    if (const std::optional<Reference>& reference = yardstick_.reference) {
      result_.own.error = reference->own_error.overall();
      result_.own.final_error = reference->own_error.final_error();
      result_.notes.push_back(what_was_compared(*reference));
      add_limits_of_errors(*reference, own_, caveats);
    } else if (result_.advice && !nothing_can_win()) {
      caveats.push_back("The advice changes no state beyond rounding, but " + why_no_reference_);
    }
    for (const std::string& sentence : table_runs_.describe_left_out())
      result_.notes.push_back(sentence);
    if (has_fixed_steps()) {
      if (const auto hint = longer_step_hint(runs, own_)) caveats.push_back(*hint);
    }
    if (result_.advice && result_.advises_a_table()) {
      add_side_effects(*result_.advice, result_.own, caveats);
      return;
    }
    if (const auto hint = dense_output_hint(runs, own_)) caveats.push_back(*hint);
    result_.conclusion = (result_.advice ? "The table stays: " : "No advice: ") + why_no_table();
  }

  std::string why_no_table() const {
    if (interrupted_) return "no run so far is worth a change.";
    if (too_slow_) {
      return fmt::format(
          "{} saves {:.0f}% of the calls, but was slower. The right-hand side takes little of the "
          "time.",
          too_slow_->setting.table, 100 * (1 - share_of_calls(too_slow_->calls, own_.calls)));
    }
    if (nothing_can_win()) {
      return fmt::format(
          "the program takes fixed steps of {:.1f} calls, and a pair takes at least 6, so none was "
          "tried. If you may lengthen the step, --tables STEPANOV_AP shows whether that would pay.",
          calls_per_step(own_));
    }
    if (!yardstick_.reference) return why_no_reference_;
    if (table_runs_.runs().empty()) return "no run with another table could be compared.";
    return why_no_table_is_better(table_runs_.runs(), own_, table_runs_.steps_ignore_tolerance());
  }

  Runner& runner_;
  const Record& own_;
  Result& result_;
  Yardstick yardstick_;
  TableRuns table_runs_;
  /// The user's tables, or those for fixed steps. Otherwise the results of the runs choose them.
  std::vector<std::string> listed_tables_;

  double evolve_seconds_;   ///< The least of the runs of the program as it is.
  bool runs_vary_ = false;  ///< Those runs differ by more than rounding, but not grossly.
  std::optional<std::string> why_not_repeatable_;
  std::string why_no_reference_;
  std::optional<Measurement> too_slow_;  ///< The run that its time alone keeps from being advised.
  bool has_chosen_ = false;
  bool interrupted_ = false;
};

Result run_until_interrupted(Program& program, const Plan& plan) {
  Runner runner(program, plan.time_limit);
  Run own = runner.own("the program as it is");
  if (opens_dropin_itself(own)) {
    program.stop_preloading();
    own = runner.own("the program as it is, without the preload");
  }
  Result result;
  result.own = measurement_of({plan.table_name_of(*own.record)}, own);
  const std::optional<std::string> why_nothing =
      why_nothing_to_measure(program, own, runner.time_limit());
  if (why_nothing) {
    result.conclusion = "Nothing was measured: " + *why_nothing;
    result.measured = false;
  } else if (const auto why_not = why_no_comparison(*own.record)) {
    result.conclusion = "No advice: " + *why_not;
  } else {
    Trial(runner, plan, *own.record, result).run();
  }
  return result;
}

}  // namespace

Result run_trial(Program& program, const Plan& plan) {
  fmt::print(stderr,
             "This runs the program many times. Each run rewrites the files that it writes.\n");
  try {
    return run_until_interrupted(program, plan);
  } catch (const Interrupted&) {
    // A Trial handles its own interruption, so this one came before anything was known.
    Result result;
    result.conclusion = "Nothing was measured.";
    result.caveats = {kInterrupted};
    result.measured = false;
    return result;
  }
}

}  // namespace arkpairs::trial
