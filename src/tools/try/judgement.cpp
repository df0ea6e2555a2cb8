#include "tools/try/judgement.hpp"

#include <fmt/format.h>

#include <cmath>

#include "tools/try/candidates.hpp"
#include "tools/try/comparison.hpp"
#include "tools/try/repetition.hpp"

namespace arkpairs::trial {
namespace {

/// The same method, with its sums in another order, may come out this much worse.
constexpr double kSameError = 1.01;

/// Why a run is not advised although the error that the report shows is small enough, if so.
std::string remark_on(const Distance& error, const Distance& own_error) {
  const ErrorRatio worst = worst_ratio(error, own_error);
  if (worst.value <= 1 || error.overall() > own_error.overall()) return "";
  if (worst.measure == Measure::kOverall) {
    const bool worse = error.gaps[worst.kind].overall > own_error.gaps[worst.kind].overall;
    return worse ? fmt::format("worse in the {}", plural_name(worst.kind)) : "too close to call";
  }
  if (worst.measure == Measure::kOneEntry) return "worse in one component";
  if (worst.measure == Measure::kAtEnd) {
    return fmt::format("worse in the last of the {}", plural_name(worst.kind));
  }
  if (worst.measure == Measure::kWorstProblem) return "worse in some integrator";
  return error.from_norms ? "too close to call" : "worse in small components";
}

void note_errors(const Distance& error, const Distance& own_error, bool is_twin, Judged& judged) {
  Measurement& measurement = judged.measurement;
  measurement.error = error.overall();
  measurement.final_error = error.final_error();
  const bool same_overall_error =
      std::abs(error.overall() / own_error.overall() - 1) < kSameError - 1;
  const bool same_method = measurement.setting.accelerate || (is_twin && same_overall_error);
  const Margin margin = same_method ? Margin::kNone : Margin::kForEstimates;
  judged.error = worst_ratio(error, own_error, margin).value / kSameError;
  if (judged.error > 1) measurement.remark = remark_on(error, own_error);

  Distance without_step_ends = error;
  without_step_ends.gaps[kStepEnd] = {};
  judged.accurate_but_for_step_ends = worst_ratio(without_step_ends, own_error).value <= 1;
}

}  // namespace

Judgement judge(const Setting& setting, const Run& run, const Yardstick& yardstick,
                Runner& runner) {
  Judged judged{measurement_of(setting, run)};
  judged.order = run.record->table.order;
  if (run.failed()) return {judged, run.failure()};

  const bool is_twin =
      setting.table == twin_of(yardstick.plan, yardstick.own) && setting.factor == 1;
  if (!yardstick.reference) {
    const bool same_method = is_twin || setting.accelerate;
    if (same_method && same_but_for_rounding(*run.record, yardstick.own)) judged.error = 1;
    return {judged, std::nullopt};
  }
  const Reference& reference = *yardstick.reference;
  const Verdict verdict = reference.judge(*run.record, yardstick.own, runner);
  if (!verdict.error) {
    if (verdict.misses_events) judged.error = kMissedEventsError;
    return {judged, verdict.why_not};
  }
  note_errors(*verdict.error, reference.own_error, is_twin, judged);
  return {judged, std::nullopt};
}

}  // namespace arkpairs::trial
