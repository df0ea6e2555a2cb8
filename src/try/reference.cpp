#include "try/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "arkode/versions.hpp"
#include "try/candidates.hpp"

namespace arkpairs::trial {
namespace {

/// The reference and its check must be this much closer to each other than to the program's run.
/// Most of their distance is the check's error.
constexpr double kAgreement = 0.2;
/// Beyond this, being as accurate as the program means nothing.
constexpr double kLargestError = 0.1;

enum class Remedy { kNone, kTighter, kPlainer };

struct Attempt {
  ReferenceOrWhyNot found;
  Remedy remedy = Remedy::kNone;
};

Attempt refusal(std::string why, Remedy remedy) { return {{std::nullopt, std::move(why)}, remedy}; }

std::int64_t events_of(const Record& record) {
  return static_cast<std::int64_t>(record.series[kEventTime].count);
}

std::string far_from(const Record& own, const Record& reference, const std::string& how_far) {
  return fmt::format(
      "the program's solution is far from a more accurate one ({}). {}", how_far,
      same_events(own, reference)
          ? "The problem is chaotic or unstable, or its tolerances or steps are too large to judge "
            "by."
          : fmt::format("It finds {} events, and that one {}.", events_of(own),
                        events_of(reference)));
}

Attempt attempt(Runner& runner, const Record& own, const Setting& best, const Setting& second) {
  Kinds asked;
  asked[kStepEnd] = own.series[kStepEnd].size > 0;
  const Run first = runner.reference("reference", best, own, asked);
  if (first.failed()) {
    return refusal("the reference run failed: " + first.failure(), Remedy::kPlainer);
  }
  const Kinds foreseen = asked;
  asked |= unshared_kinds(own, *first.record);
  asked[kEventState] = events_of(own) > 0 && !same_events(own, *first.record);
  if (!same_end(own, *first.record)) {
    const auto end = [](const Span& span) { return span.time_at(span.end); };
    return refusal(fmt::format("the runs have no common times to compare at: the program ends at "
                               "t = {:g}, and at t = {:g} when it runs more accurately.",
                               end(own.span), end(first.record->span)),
                   Remedy::kPlainer);
  }
  const Run run = asked == foreseen ? first : runner.reference("reference", best, own, asked);
  const Run check = runner.reference("its check", second, own, asked);
  for (const Run* other : {&run, &check}) {
    if (!other->failed()) continue;
    return refusal("the check of the reference failed: " + other->failure(), Remedy::kPlainer);
  }

  Distance error = distance(own, *run.record, own, own);
  Distance doubt = distance(*check.record, *run.record, own, own);
  if (!(error.overall() <= kLargestError)) {
    return refusal(
        far_from(own, *run.record, fmt::format("relative distance {:.1e}", error.overall())),
        Remedy::kNone);
  }
  if (const std::optional<std::size_t> kind = uncovered_kind(doubt, own)) {
    return refusal(fmt::format("the runs have no common times to compare at, and the program's {} "
                               "cannot be matched with the states of a more accurate run.",
                               plural_name(*kind)),
                   Remedy::kPlainer);
  }
  if (hides_a_problem(error, own)) {
    return refusal(
        "the program's integrators ask for different accuracy, and their errors cannot be measured "
        "one by one. Try each in a run of its own.",
        Remedy::kNone);
  }
  if (!same_events(*run.record, *check.record)) {
    return refusal(
        fmt::format("no reference is accurate enough. Two methods find {} and {} events.",
                    events_of(*run.record), events_of(*check.record)),
        Remedy::kTighter);
  }
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    Gap& gap = doubt.gaps[kind];
    gap.overall = std::max(gap.overall, kPrecision);
    // The order of the problems changes from run to run.
    double& worst = error.gaps[kind].worst_by_problem;
    if (own.threads > 1 || gap.worst_by_problem > kAgreement * worst) worst = 0;
  }
  const Distance::Ratio worst = doubt.relative_to(error, true);
  // Close to the roundoff, two methods may agree and both be wrong.
  if (error.overall() <= kRoundingLevel / (worst.value <= kAgreement ? 10 : 1)) {
    return refusal(
        "the program's error is at rounding level, where no reference can judge it. Its steps or "
        "tolerances could be larger.",
        Remedy::kNone);
  }
  if (!(worst.value <= kAgreement)) {
    if (worst.measure == Measure::kWorstProblem) {
      return refusal("no reference is accurate enough to judge each of the program's integrators.",
                     Remedy::kTighter);
    }
    const bool at_end = worst.measure == Measure::kAtEnd;
    const auto size_of = [&](const Distance& it) {
      return at_end ? it.gaps[worst.kind].at_end.value_or(0) : it.gaps[worst.kind].overall;
    };
    return refusal(fmt::format("no reference is accurate enough. In the {}{}, two accurate methods "
                               "differ by {:.1e}, and the program's own run differs from them by "
                               "{:.1e}. Rounding, chaos, fixed steps or another solver's tolerance "
                               "sets the error.",
                               at_end ? "last of the " : "", plural_name(worst.kind),
                               size_of(doubt), size_of(error)),
                   Remedy::kTighter);
  }
  return {{Reference{best, first, asked, error, doubt}, {}}};
}

/// Only a higher order is more accurate there. The cheapest pair of tables that agree will do.
ReferenceOrWhyNot find_with_fixed_steps(Runner& runner, const Plan& plan, const Record& own) {
  const std::string eighth = "ARKODE_FEHLBERG_13_7_8";
  const std::string ninth = "ARKODE_VERNER_16_8_9";
  std::vector<std::pair<std::string, std::string>> choices;
  if (own.table.order < 5) choices.emplace_back(kSixthOrderPair, kFifthOrderPair);
  // Before 6.7, ARKODE takes its last stage for the next slope, which it is not. As a check, such a
  // table can only refuse a good reference.
  kEndSlopeIsLazy ? choices.emplace_back(eighth, kSixthOrderPair)
                  : choices.emplace_back(kSixthOrderPair, eighth);
  if (plan.has_built_in(ninth)) choices.emplace_back(ninth, eighth);

  Attempt last;
  for (const auto& [best, second] : choices) {
    last = attempt(runner, own, {best}, {second});
    if (last.remedy == Remedy::kNone) break;
  }
  return last.found;
}

}  // namespace

Verdict Reference::judge(const Record& other, const Record& own, Runner& runner) const {
  const Record& first = *run.record;
  if (&other == &first) return {doubt, {}};
  const auto missed = [&first](const Record& record) {
    return same_events(record, first) ? 0 : std::abs(events_of(record) - events_of(first));
  };
  if (missed(other) > missed(own)) {
    return {
        {}, fmt::format("it found {} events and not {}", events_of(other), events_of(first)), true};
  }
  Kinds kinds = unshared_kinds(other, first);
  kinds[kEventState] = asked[kEventState];
  const bool fixed_outputs = own.series[kOutput].size > 0 && !asked[kOutput];
  if (fixed_outputs ? other.series[kOutput].points[0].key != own.series[kOutput].points[0].key
                    : !same_end(own, other)) {
    return {{}, "it did not end at the same time, or with as many unknowns"};
  }
  if (fixed_outputs && kinds[kOutput]) return {{}, "it did not return states at the same times"};

  const Run answers =
      kinds.none() ? run : runner.reference("reference at its times", setting, other, kinds);
  if (answers.failed()) return {{}, "the reference failed at its times: " + answers.failure()};
  const Distance error = distance(other, *answers.record, other, own);
  if (const std::optional<std::size_t> kind = uncovered_kind(error, other)) {
    return {{}, fmt::format("its {} cannot be matched with the reference", plural_name(*kind))};
  }
  if (!std::isfinite(error.overall())) return {{}, "its solution is not finite"};
  if (hides_a_problem(error, own)) return {{}, "its integrators cannot be measured one by one"};
  return {error, {}};
}

ReferenceOrWhyNot find_reference(Runner& runner, const Plan& plan, const Record& own) {
  if (!own.saw_adaptive_steps) return find_with_fixed_steps(runner, plan, own);
  std::pair<std::string, std::string> tables{kSixthOrderPair, kFifthOrderPair};
  std::pair factors{1e-5, 1e-4};
  const auto next = [&] {
    return attempt(runner, own, {tables.first, factors.first}, {tables.second, factors.second});
  };
  Attempt best = next();
  if (best.remedy == Remedy::kPlainer) {
    // These have no negative weight, which relaxation refuses.
    tables = {"ARKPAIRS_BOGACKI_SHAMPINE", "ARKPAIRS_CASH_KARP"};
    factors = {1e-3, 1e-3};
    if (Attempt plainer = next(); plainer.remedy != Remedy::kPlainer) best = std::move(plainer);
  }
  if (best.remedy == Remedy::kTighter) {
    factors = {factors.first / 1000, factors.second / 1000};
    if (Attempt tighter = next(); tighter.remedy != Remedy::kPlainer) best = std::move(tighter);
  }
  return std::move(best.found);
}

}  // namespace arkpairs::trial
