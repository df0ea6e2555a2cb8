#include "tools/try/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

/// A run is named in a hint only if it would take less than this share of the calls.
constexpr double kWorthAHint = 0.9;

/// The factor on the fixed step at which the run should have the program's error, by its order.
double affordable_stretch(const Judged& run) { return std::pow(run.error, -1.0 / run.order); }

double calls_with_longer_step(const Judged& run, const Record& own) {
  return share_of_calls(run.measurement.calls, own.calls) / affordable_stretch(run);
}

std::string cost_of(const Judged& run, const Record& own) {
  const long percent = std::lround(100 * (share_of_calls(run.measurement.calls, own.calls) - 1));
  if (percent == 0) return "as many calls";
  return fmt::format("{}% {} calls", std::abs(percent), percent > 0 ? "more" : "fewer");
}

}  // namespace

std::string what_was_compared(const Reference& reference) {
  std::vector<std::string> compared;
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const std::size_t points = reference.own_error.gaps[kind].points;
    if (points > 0) compared.push_back(fmt::format("{} ({})", plural_name(kind), points));
  }
  return fmt::format("Compared: {}. The reference is good to about {:.0e}.",
                     fmt::join(compared, ", "), reference.doubt.overall());
}

void add_limits_of_errors(const Reference& reference, const Record& own,
                          std::vector<std::string>& caveats) {
  if (const Record& accurate = *reference.run.record; !same_events(own, accurate)) {
    caveats.push_back(fmt::format("The program finds {} events, where the reference finds {}.",
                                  own.series[kEventTime].count, accurate.series[kEventTime].count));
  }
  if (own.saw_implicit_steps) {
    caveats.emplace_back("Implicit and ImEx integrators are neither changed nor measured.");
  }
  const bool several_problems =
      std::any_of(own.series.begin(), own.series.end(), [](const Series& series) {
        return series.last_point().problem > 1 || series.last_summary().states > 1;
      });
  if (own.saw_vector_without_array || several_problems) {
    caveats.push_back(fmt::format(
        "The errors are estimated from {}, and may be several times too small. Check your results "
        "if you switch.",
        own.saw_vector_without_array ? "norms, as the vector's entries cannot be read"
                                     : "sums or samples of several integrators or processes"));
  }
}

void add_side_effects(const Measurement& advice, const Measurement& own,
                      std::vector<std::string>& caveats) {
  caveats.emplace_back(
      "Only the state was compared. A conserved quantity, such as energy, may drift more.");
  const bool is_built_in = advice.setting.table.rfind("ARKODE_", 0) == 0;
  if (!is_built_in) {
    caveats.emplace_back(
        "ARKODE's PrintAllStats will show too many calls, because it counts those that a pair "
        "saves.");
  }
  if (own.has_ssp_table && !advice.has_ssp_table) {
    caveats.emplace_back(
        "The advice replaces a strong-stability-preserving table. Keep that if you rely on it for "
        "positivity or at shocks.");
  }
  if (own.step_ends == 0 || (advice.step_ends == own.step_ends && advice.end == own.end)) return;
  caveats.push_back(fmt::format("The program takes every step, and will get {} in place of {}.",
                                advice.step_ends, own.step_ends));
  if (advice.end == own.end) return;
  caveats.back() += fmt::format(" It will end at t = {:g} and not {:g}.", advice.end, own.end);
}

std::optional<std::string> longer_step_hint(const std::vector<Judged>& runs, const Record& own) {
  const Judged* best = nullptr;
  double fewest_calls = kWorthAHint;
  for (const Judged& run : runs) {
    const bool far_more_accurate = run.error > 0 && run.error < 0.5;
    if (!far_more_accurate || calls_with_longer_step(run, own) >= fewest_calls) continue;
    best = &run;
    fewest_calls = calls_with_longer_step(run, own);
  }
  if (best == nullptr) return std::nullopt;
  return fmt::format(
      "At the same step, {} is about {:.0f} times more accurate, and takes {}. If stability "
      "allows it a longer step, {:.1f} times the present one should keep the accuracy and save "
      "{:.0f}% of the calls. That is an estimate from its order, and was not tried.",
      best->measurement.setting.table, std::stod(fmt::format("{:.1e}", 1 / best->error)),
      cost_of(*best, own), affordable_stretch(*best), 100 * (1 - fewest_calls));
}

std::optional<std::string> dense_output_hint(const std::vector<Judged>& runs, const Record& own) {
  if (own.series[kQuery].size + own.series[kDerivative].size == 0) return std::nullopt;
  const Judged* best = nullptr;
  double fewest_calls = kWorthAHint;
  for (const Judged& run : runs) {
    const bool fails_only_at_step_ends = run.accurate_but_for_step_ends && run.error > 1;
    const double calls = share_of_calls(run.measurement.calls, own.calls);
    if (!fails_only_at_step_ends || calls >= fewest_calls) continue;
    best = &run;
    fewest_calls = calls;
  }
  if (best == nullptr) return std::nullopt;
  return fmt::format(
      "If the program makes no use of the states at its step ends, {} is as accurate, from {}.",
      label_of(best->measurement.setting), cost_of(*best, own));
}

std::string why_no_table_is_better(const std::vector<Judged>& runs, const Record& own,
                                   bool steps_ignore_tolerance) {
  const Judged& rival =
      *std::min_element(runs.begin(), runs.end(), [](const Judged& x, const Judged& y) {
        return std::pair(!x.keeps_accuracy, x.measurement.calls) <
               std::pair(!y.keeps_accuracy, y.measurement.calls);
      });
  std::string why =
      fmt::format("none of the tables tried is worth a change. {}, with {}, takes {}.",
                  rival.keeps_accuracy ? "The cheapest run that is as accurate"
                                       : "No run was found as accurate; the cheapest",
                  rival.measurement.setting.table, cost_of(rival, own));
  if (own.saw_fixed_steps) {
    return why + fmt::format(
                     " {} fixed steps, so a more accurate table cannot take longer ones.",
                     own.saw_adaptive_steps ? "Some of the integrators take" : "The program takes");
  }
  if (!steps_ignore_tolerance) return why;
  return why + " Stability, stop times or a largest step set the steps, and not the tolerance.";
}

}  // namespace arkpairs::trial
