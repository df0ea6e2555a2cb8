#include "tools/try/reference_search.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "library/versions.hpp"
#include "tools/try/candidates.hpp"
#include "tools/try/comparison.hpp"

namespace arkpairs::trial {
namespace {

/// The distance between the reference and its check may be this share of the program's error.
/// Most of that distance is the check's error.
constexpr double kAgreement = 0.2;
/// Beyond this error, being as accurate as the program means nothing.
constexpr double kLargestError = 0.1;

/// A setting for the reference, and one with another method to check it.
struct ReferenceAndCheck {
  Setting reference;
  Setting check;
};

/// What might give a reference after an attempt that has given none.
enum class Remedy { kNone, kTighterTolerance, kOtherTables };

struct Attempt {
  ReferenceOrWhyNot found;
  Remedy remedy = Remedy::kNone;
};

Attempt refusal(std::string why, Remedy remedy) { return {{std::nullopt, std::move(why)}, remedy}; }

std::string describe_gross_error(const Record& own, const Record& reference, double error) {
  const std::string finding = fmt::format(
      "the program's solution is far from a more accurate one (relative distance {:.1e}). ", error);
  if (same_events(own, reference)) {
    return finding +
           "The problem is chaotic or unstable, or its tolerances or steps are too large to judge "
           "by.";
  }
  return finding +
         fmt::format("It finds {} events, and that one {}.", events_of(own), events_of(reference));
}

std::string describe_disagreement(const Reference& reference, const ErrorRatio& worst) {
  if (worst.measure == Measure::kWorstProblem) {
    return "no reference is accurate enough to judge each of the program's integrators.";
  }
  const bool at_end = worst.measure == Measure::kAtEnd;
  const auto size_of = [&](const Distance& distance) {
    const Gap& gap = distance.gaps[worst.kind];
    return at_end ? gap.at_end.value_or(0) : gap.overall;
  };
  return fmt::format(
      "no reference is accurate enough. In the {}{}, two accurate methods "
      "differ by {:.1e}, and the program's own run differs from them by "
      "{:.1e}. Rounding, chaos, fixed steps or another solver's tolerance "
      "sets the error.",
      at_end ? "last of the " : "", plural_name(worst.kind), size_of(reference.doubt),
      size_of(reference.own_error));
}

/// Accepts the reference if its doubt is small beside the program's error.
Attempt weigh_doubt(Reference reference, const Record& own) {
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    Gap& doubt = reference.doubt.gaps[kind];
    doubt.overall = std::max(doubt.overall, kPrecision);
    // A crowd cannot be compared by its problems' numbers if their order changes from run to run.
    CrowdGap& crowd = reference.own_error.gaps[kind].crowd;
    const bool order_changes =
        own.threads > 1 || doubt.crowd.by_problem > kAgreement * crowd.by_problem;
    if (order_changes) crowd.by_problem = 0;
  }
  const ErrorRatio worst = worst_ratio(reference.doubt, reference.own_error, Margin::kNone);
  const bool agree = worst.value <= kAgreement;
  // Close to the roundoff, two methods may agree and both be wrong.
  const double least_error = agree ? kRoundingLevel / 10 : kRoundingLevel;
  if (reference.own_error.overall() <= least_error) {
    return refusal(
        "the program's error is at rounding level, where no reference can judge it. Its steps or "
        "tolerances could be larger.",
        Remedy::kNone);
  }
  if (!agree) return refusal(describe_disagreement(reference, worst), Remedy::kTighterTolerance);
  return {{std::move(reference), {}}};
}

Attempt attempt_with(const ReferenceAndCheck& settings, Runner& runner, const Record& own) {
  // No run shares the program's step ends. What else it does not share shows only after a run.
  Kinds foreseen;
  foreseen[kStepEnd] = own.series[kStepEnd].size > 0;
  const Run first = runner.reference("reference", settings.reference, own, foreseen);
  if (first.failed()) {
    return refusal("the reference run failed: " + first.failure(), Remedy::kOtherTables);
  }
  if (!same_end(own, *first.record)) {
    const auto end_of = [](const Span& span) { return span.time_at(span.end); };
    return refusal(fmt::format("the runs have no common times to compare at: the program ends at "
                               "t = {:g}, and at t = {:g} when it runs more accurately.",
                               end_of(own.span), end_of(first.record->span)),
                   Remedy::kOtherTables);
  }
  Kinds asked = foreseen | unshared_kinds(own, *first.record);
  asked[kEventState] = events_of(own) > 0 && !same_events(own, *first.record);
  Run answers = first;
  if (asked != foreseen) answers = runner.reference("reference", settings.reference, own, asked);
  const Run check = runner.reference("its check", settings.check, own, asked);
  if (answers.failed() || check.failed()) {
    const Run& failed = answers.failed() ? answers : check;
    return refusal("the check of the reference failed: " + failed.failure(), Remedy::kOtherTables);
  }

  const Distance error = distance(own, *answers.record, own, own);
  const Distance doubt = distance(*check.record, *answers.record, own, own);
  if (error.overall() > kLargestError) {
    return refusal(describe_gross_error(own, *answers.record, error.overall()), Remedy::kNone);
  }
  if (const std::optional<std::size_t> kind = uncovered_kind(doubt, own)) {
    return refusal(fmt::format("the runs have no common times to compare at, and the program's {} "
                               "cannot be matched with the states of a more accurate run.",
                               plural_name(*kind)),
                   Remedy::kOtherTables);
  }
  if (hides_a_problem(error, own)) {
    return refusal(
        "the program's integrators ask for different accuracy, and their errors cannot be measured "
        "one by one. Try each in a run of its own.",
        Remedy::kNone);
  }
  if (!same_events(*answers.record, *check.record)) {
    return refusal(
        fmt::format("no reference is accurate enough. Two methods find {} and {} events.",
                    events_of(*answers.record), events_of(*check.record)),
        Remedy::kTighterTolerance);
  }
  return weigh_doubt({settings.reference, first, asked, error, doubt}, own);
}

/// With fixed steps only a higher order is more accurate. The cheapest two tables that agree will
/// do.
ReferenceOrWhyNot find_with_fixed_steps(Runner& runner, const Plan& plan, const Record& own) {
  const Setting fifth{kFifthOrderPair};
  const Setting sixth{kSixthOrderPair};
  const Setting eighth{"ARKODE_FEHLBERG_13_7_8"};
  const Setting ninth{"ARKODE_VERNER_16_8_9"};
  std::vector<ReferenceAndCheck> choices;
  if (own.table.order < 5) choices.push_back({sixth, fifth});
  if (kEndSlopeIsLazy) {
    choices.push_back({eighth, sixth});
  } else {
    // These versions of ARKODE take the last stage of Fehlberg's table for the next step's slope,
    // which it is not. As the check, such a table can at worst refuse a good reference.
    choices.push_back({sixth, eighth});
  }
  if (plan.has_built_in(ninth.table)) choices.push_back({ninth, eighth});

  Attempt last;
  for (const ReferenceAndCheck& settings : choices) {
    last = attempt_with(settings, runner, own);
    if (last.remedy == Remedy::kNone) break;
  }
  return last.found;
}

/// A later attempt whose runs fail says less than the one before it, which then stands.
ReferenceOrWhyNot find_with_adaptive_steps(Runner& runner, const Record& own) {
  ReferenceAndCheck settings{{kSixthOrderPair, 1e-5}, {kFifthOrderPair, 1e-4}};
  Attempt best = attempt_with(settings, runner, own);
  if (best.remedy == Remedy::kOtherTables) {
    // These have no negative weight, which relaxation refuses.
    settings = {{"ARKPAIRS_BOGACKI_SHAMPINE", 1e-3}, {"ARKPAIRS_CASH_KARP", 1e-3}};
    Attempt other = attempt_with(settings, runner, own);
    if (other.remedy != Remedy::kOtherTables) best = std::move(other);
  }
  if (best.remedy == Remedy::kTighterTolerance) {
    settings.reference.factor /= 1000;
    settings.check.factor /= 1000;
    Attempt tighter = attempt_with(settings, runner, own);
    if (tighter.remedy != Remedy::kOtherTables) best = std::move(tighter);
  }
  return std::move(best.found);
}

}  // namespace

ReferenceOrWhyNot find_reference(Runner& runner, const Plan& plan, const Record& own) {
  if (own.saw_adaptive_steps) return find_with_adaptive_steps(runner, own);
  return find_with_fixed_steps(runner, plan, own);
}

}  // namespace arkpairs::trial
