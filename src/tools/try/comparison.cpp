#include "tools/try/comparison.hpp"

namespace arkpairs::trial {
namespace {

/// An error of this share of the tolerances is of no concern, or is what remains where the errors
/// of several states have cancelled.
constexpr double kNegligibleInTolerances = 0.01;
/// The room for a measure that scatters from run to run, beside the exact overall error.
constexpr double kScatterOfMeasure = 1.1;
/// Where the overall error is itself an estimate from norms, the fine norms must be this much
/// better.
constexpr double kMarginForNorms = 0.8;
/// A sample of the steps may have missed a peak of the error that is a step or two wide.
constexpr double kMarginForSample = 1.5;
/// The end is what most programs keep, so its error may at most double. That leaves room for the
/// errors of our estimates.
constexpr double kGrowthAtEnd = 2;

/// What is allowed for a part of the error, such as that of one entry. The program's own part may
/// be small by chance, which no other table could match, so a share of the whole is always allowed.
double allowed_for_part(double own_part, double own_whole, double rounding) {
  return std::max({1.25 * own_part, own_whole / 4, rounding});
}

/// What is allowed for the error at the end, however small the program's own is there.
double allowed_at_end(double own_at_end, double own_whole, double rounding, double size_at_end) {
  return std::min(allowed_for_part(own_at_end, own_whole, rounding),
                  std::max({kGrowthAtEnd * own_at_end, rounding * size_at_end, 10 * kPrecision}));
}

/// An error below `rounding` is always allowed.
ErrorRatio worst_ratio_of_kind(const Distance& run, const Distance& own, std::size_t kind,
                               Margin margin, double rounding) {
  const Gap& gap = run.gaps[kind];
  const Gap& own_gap = own.gaps[kind];
  ErrorRatio worst;
  const auto compare = [&](Measure measure, double error, double allowed) {
    if (error > worst.value * allowed) worst = {error / allowed, kind, measure};
  };

  const bool needs_margin = margin == Margin::kForEstimates;
  const double sample_margin = needs_margin && gap.unshared_sample ? kMarginForSample : 1;
  compare(Measure::kOverall, gap.overall, std::max(own_gap.overall / sample_margin, rounding));

  const double room = needs_margin && run.from_norms ? kMarginForNorms : kScatterOfMeasure;
  compare(Measure::kInTolerances, gap.in_tolerances,
          std::max(room * own_gap.in_tolerances, kNegligibleInTolerances));

  if (!run.from_norms) {
    for (std::size_t j = 0; j < kSketchSize; ++j) {
      compare(Measure::kOneEntry, gap.by_entry[j],
              allowed_for_part(own_gap.by_entry[j], own_gap.overall, rounding));
    }
  }
  if (gap.at_end && own_gap.at_end) {
    compare(Measure::kAtEnd, *gap.at_end,
            allowed_at_end(*own_gap.at_end, own_gap.overall, rounding, own_gap.size_at_end));
  }
  const ProblemGaps& own_problems = own_gap.by_problem;
  compare(Measure::kWorstProblem,
          worst_problem_ratio(gap.by_problem.mean, own_problems.mean, kRoundingLevel), 1);
  compare(Measure::kWorstProblem,
          worst_problem_ratio(gap.by_problem.at_end, own_problems.at_end, kRoundingLevel),
          kGrowthAtEnd);

  const CrowdGap& own_crowd = own_gap.crowd;
  if (own_crowd.by_value > 0) {
    compare(Measure::kWorstProblem, gap.crowd.by_value,
            std::max(kScatterOfMeasure * own_crowd.by_value, rounding));
  }
  if (own_crowd.by_problem > 0) {
    compare(Measure::kWorstProblem, gap.crowd.by_problem,
            std::max(kScatterOfMeasure * own_crowd.by_problem, rounding));
    // A program may keep nothing but the results of its last problems.
    for (std::size_t k = 0; k < own_crowd.of_last_problems.size(); ++k) {
      compare(Measure::kAtEnd, gap.crowd.of_last_problems[k],
              allowed_at_end(own_crowd.of_last_problems[k], own_crowd.by_problem, rounding,
                             own_gap.size_at_end));
    }
  }
  return worst;
}

}  // namespace

ErrorRatio worst_ratio(const Distance& run, const Distance& own, Margin margin) {
  // A kind may have no error but that of rounding, as an event has that the clock sets off.
  const double rounding = std::max(std::min(1e4 * kPrecision, own.overall()), kPrecision / 2);
  ErrorRatio worst;
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    if (own.gaps[kind].points == 0) continue;
    const ErrorRatio ratio = worst_ratio_of_kind(run, own, kind, margin, rounding);
    if (ratio.value > worst.value) worst = ratio;
  }
  return worst;
}

}  // namespace arkpairs::trial
