#include "try/comparison.hpp"

#include <cmath>

namespace arkpairs::trial {
namespace {

/// An answer stands if no other integrator came within this many times its distance.
constexpr double kClearAnswer = 3;

/// Null unless the series holds as many states there, and no answer is in doubt.
const Summary* find_summary(const Series& series, std::uint64_t key, std::uint64_t states) {
  for (std::size_t slot = 0; slot < series.size; ++slot) {
    if (series.points[slot].key != key) continue;
    const Question& question = series.questions[slot];
    const bool in_doubt =
        series.asked && question.next_nearest < kClearAnswer * kClearAnswer * question.nearest;
    return series.summaries[slot].states == states && !in_doubt ? &series.summaries[slot] : nullptr;
  }
  return nullptr;
}

/// Visits each point that holds a state once, though the last may be in the sample too.
template <class Visit>
void for_each_point(const Series& series, const Visit& visit) {
  for (std::size_t slot = 0; slot < series.size; ++slot) {
    const bool repeated = slot > 0 && series.points[slot].key == series.points[0].key;
    if (!repeated && series.summaries[slot].states > 0) {
      visit(series.points[slot].key, series.summaries[slot]);
    }
  }
}

/// In the mean over the states. Each sketch can fall short: the linear one where the errors of
/// several states cancel, a folded one where an error is wider than its folds.
double mean_squared_distance(const Summary& x, const Summary& y) {
  const auto states = static_cast<double>(x.states);
  double squares = squared_distance(x.linear, y.linear) / states;
  for (std::size_t k = 0; k < x.folded.size() && x.states > 1; ++k) {
    double signs = 0;
    for (const double sum : y.folded[k].signs) signs += sum * sum;
    const double states_per_fold = std::max(signs / std::max(y.nonzero_entries, 1.0), 1.0);
    squares =
        std::max(squares, squared_distance(x.folded[k].sums, y.folded[k].sums) / states_per_fold);
  }
  return squares / states;
}

double weighted_distance(const Summary& x, const Summary& y, const Sketch& tolerances) {
  double squares = 0;
  int count = 0;
  for (std::size_t j = 0; j < kSketchSize; ++j) {
    if (!(tolerances[j] > 0)) continue;
    squares += std::pow((x.entries[j] - y.entries[j]) / tolerances[j], 2);
    ++count;
  }
  return std::sqrt(squares / std::max(count, 1));
}

/// Of one state, at their largest over time.
struct Scales {
  double squares = std::numeric_limits<double>::min();
  Sketch tolerances{};
};

Scales scales_of(const Series& series) {
  Scales scales;
  for_each_point(series, [&scales](std::uint64_t, const Summary& summary) {
    const auto states = static_cast<double>(summary.states);
    scales.squares = std::max(scales.squares, summary.squares / states);
    for (std::size_t j = 0; j < kSketchSize; ++j) {
      scales.tolerances[j] = std::max(scales.tolerances[j], summary.tolerances[j] / states);
    }
  });
  return scales;
}

/// The mean over a bucket never exceeds the largest error in it.
double bucket_error(const Buckets& x, const Buckets& y, std::size_t bucket) {
  return std::abs(x.sums[bucket] - y.sums[bucket]) /
         std::max({x.counts[bucket], y.counts[bucket], 1});
}

void compare_crowds(const Crowd& x, const Crowd& y, std::size_t length, double size, Gap& gap) {
  for (std::size_t j = 0; j < Buckets::kCount; ++j) {
    gap.worst_by_problem =
        std::max(gap.worst_by_problem, bucket_error(x.by_problem, y.by_problem, j) / size);
    gap.worst_by_value =
        std::max(gap.worst_by_value, bucket_error(x.by_value, y.by_value, j) / size);
  }
  std::uint64_t count = std::min<std::uint64_t>(x.last_problem, Buckets::kCount);
  for (double& worst : gap.worst_of_last_problems) {
    count /= 2;
    for (std::size_t i = 0; i < count * length; ++i) {
      const std::size_t bucket = bucket_of(x.last_problem - i / length, i % length);
      worst = std::max(worst, bucket_error(x.by_problem, y.by_problem, bucket) / size);
    }
  }
}

Gap gap_between(const Series& xs, const Series& ys, const Series& run, const Series& own) {
  const Scales scales = scales_of(own.size > 0 ? own : run);
  Gap gap;
  for_each_point(run, [&](std::uint64_t key, const Summary& like) {
    const Summary* x = find_summary(xs, key, like.states);
    const Summary* y = find_summary(ys, key, like.states);
    if (x == nullptr || y == nullptr) return;
    ++gap.points;
    if (!std::isfinite(x->squares + y->squares)) gap.overall = gap.in_tolerances = INFINITY;
    const double here = std::sqrt(mean_squared_distance(*x, *y) / scales.squares);
    gap.overall = std::max(gap.overall, here);
    if (key == run.points[0].key) {
      gap.at_end = std::max(here, kPrecision / 2);
      gap.size_at_end = std::sqrt(y->squares / static_cast<double>(like.states) / scales.squares);
    }
    for (std::size_t j = 0; j < kSketchSize && like.states == 1; ++j) {
      const double error = std::abs(x->entries[j] - y->entries[j]) / std::sqrt(scales.squares);
      gap.by_entry[j] = std::max(gap.by_entry[j], error);
    }
    // A tolerance dips where its entry crosses 0, which only some runs' points would meet.
    const Summary* same_point = ys.asked ? nullptr : find_summary(own, key, like.states);
    gap.in_tolerances = std::max(
        gap.in_tolerances, same_point != nullptr ? weighted_distance(*x, *y, same_point->tolerances)
                                                 : weighted_distance(*x, *y, scales.tolerances) /
                                                       static_cast<double>(like.states));
  });
  if (xs.has_crowd && ys.has_crowd &&
      find_summary(ys, xs.points[0].key, xs.summaries[0].states) == ys.summaries.data()) {
    compare_crowds(xs.crowd, ys.crowd, xs.points[0].length, std::sqrt(scales.squares), gap);
  }
  gap.own_sample = ys.asked && run.size == Series::kSlots;
  return gap;
}

/// For a series that `y` was asked for, where only the sampled points can be compared.
ProblemErrors errors_of_samples(const Series& xs, const Series& ys, const Series& run) {
  constexpr int kFewestSamples = 16;
  struct Sums {
    int points = 0;
    double squared_errors = 0;
    double squares = 0;
  };
  std::map<std::uint64_t, Sums> by_problem;
  for (std::size_t slot = 1; slot < run.size; ++slot) {
    const Point& point = run.points[slot];
    const Summary* x = find_summary(xs, point.key, 1);
    const Summary* y = find_summary(ys, point.key, 1);
    if (x == nullptr || y == nullptr) continue;
    Sums& sums = by_problem[point.problem];
    ++sums.points;
    sums.squared_errors += squared_distance(x->linear, y->linear);
    sums.squares += y->squares;
  }
  const bool holds_every_point = run.size < Series::kSlots;
  ProblemErrors errors;
  for (const auto& [problem, sums] : by_problem) {
    if (sums.points < kFewestSamples && !holds_every_point) continue;
    errors[problem] = {std::sqrt(sums.squared_errors / sums.points),
                       std::sqrt(sums.squares / sums.points)};
  }
  return errors;
}

/// A stop time is one step end among others, unless many integrators meet there: their other step
/// ends are only sampled.
bool stops_matter(const Record& record) {
  bool matter = false;
  for_each_point(record.series[kStepEnd], [&](std::uint64_t, const Summary& summary) {
    matter = matter || summary.states < record.series[kStop].summaries[0].states;
  });
  return matter;
}

/// The last step end, unless the program has asked for a state within that step.
Kind final_kind_of(const Record& record) {
  const Span& span = record.span;
  Kind last = kStepEnd;
  double latest = record.series[kStepEnd].size > 0 ? span.end - span.last_stride : -HUGE_VAL;
  for (const Kind kind : {kOutput, kQuery, kEventState, kDerivative}) {
    const double progress =
        span.backwards ? -record.series[kind].points[0].time : record.series[kind].points[0].time;
    if (record.series[kind].size == 0 || progress <= latest) continue;
    last = kind;
    latest = progress;
  }
  return last;
}

}  // namespace

const char* plural_name(std::size_t kind) {
  constexpr std::array<const char*, kKindCount> kNames{
      "outputs",    "results of GetDky", "derivatives from GetDky", "step ends",
      "stop times", "states at events",  "times of events"};
  return kNames[kind];
}

double Distance::overall() const {
  double largest = 0;
  for (const Kind kind : {kOutput, kQuery, kStepEnd, kStop, kEventState}) {
    largest = std::max(largest, gaps[kind].overall);
  }
  return largest;
}

Distance::Ratio Distance::relative_to(const Distance& other, bool without_margin) const {
  // The second measure scatters. Beside an exact first one, that must not turn a good run down;
  // beside an estimate, it must not let a bad one through.
  const double allowance = from_norms && !without_margin ? 0.8 : 1.1;
  // Below this it is of no concern, or the errors of several states have cancelled in it.
  constexpr double kNegligible = 0.01;
  // A kind may have no error but that of rounding, as an event that the clock sets off.
  const double rounding = std::min(1e4 * kPrecision, other.overall());
  Ratio worst;
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const Gap& ours = gaps[kind];
    const Gap& theirs = other.gaps[kind];
    if (theirs.points == 0) continue;
    const auto compare = [&](Measure measure, double error, double allowed) {
      if (error > worst.value * allowed) worst = {error / allowed, kind, measure};
    };
    const double least = std::max(rounding, kPrecision / 2);
    // A sample may have missed a peak that is a step or two wide.
    const double margin = ours.own_sample && !without_margin ? 1.5 : 1;
    compare(Measure::kOverall, ours.overall, std::max(theirs.overall / margin, least));
    compare(Measure::kInTolerances, ours.in_tolerances,
            std::max(allowance * theirs.in_tolerances, kNegligible));
    // A part of the error may be small by chance. No table could match that.
    const auto for_part = [least](double part, double whole) {
      return std::max({1.25 * part, whole / 4, least});
    };
    for (std::size_t j = 0; j < kSketchSize && !from_norms; ++j) {
      compare(Measure::kOneEntry, ours.by_entry[j], for_part(theirs.by_entry[j], theirs.overall));
    }
    // But the end is what most programs keep. Twice leaves room for the errors of our estimates.
    const auto for_end = [&](double part, double whole) {
      return std::min(for_part(part, whole),
                      std::max({2 * part, least * theirs.size_at_end, 10 * kPrecision}));
    };
    if (ours.at_end && theirs.at_end)
      compare(Measure::kAtEnd, *ours.at_end, for_end(*theirs.at_end, theirs.overall));
    compare(Measure::kWorstProblem,
            worst_problem_ratio(ours.by_problem, theirs.by_problem, kRoundingLevel), 1);
    if (theirs.worst_by_value > 0) {
      compare(Measure::kWorstProblem, ours.worst_by_value,
              std::max(1.1 * theirs.worst_by_value, least));
    }
    if (theirs.worst_by_problem == 0) continue;
    compare(Measure::kWorstProblem, ours.worst_by_problem,
            std::max(1.1 * theirs.worst_by_problem, least));
    for (std::size_t k = 0; k < ours.worst_of_last_problems.size(); ++k) {
      compare(Measure::kAtEnd, ours.worst_of_last_problems[k],
              for_end(theirs.worst_of_last_problems[k], theirs.worst_by_problem));
    }
  }
  return worst;
}

Distance distance(const Record& x, const Record& y, const Record& run, const Record& own) {
  Distance distance{{}, own.saw_vector_without_array, final_kind_of(own)};
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    if (kind == kStop && !stops_matter(own)) continue;
    // The n-th events of two runs are not the same event if one run has missed some.
    if (kind == kEventTime && y.series[kEventState].asked) continue;
    distance.gaps[kind] =
        gap_between(x.series[kind], y.series[kind], run.series[kind], own.series[kind]);
    if (!has_numbered_problems(own)) continue;
    const auto errors_of = y.series[kind].asked ? errors_of_samples : errors_of_trajectories;
    distance.gaps[kind].by_problem = errors_of(x.series[kind], y.series[kind], run.series[kind]);
  }
  return distance;
}

// One point may lie past the other run's end.
std::optional<std::size_t> uncovered_kind(const Distance& distance, const Record& run) {
  for (const Kind kind : {kOutput, kQuery, kDerivative, kStepEnd, kEventState}) {
    std::size_t points = 0;
    for_each_point(run.series[kind], [&points](std::uint64_t, const Summary&) { ++points; });
    if (distance.gaps[kind].points + 1 + points / 4 < points) return kind;
  }
  return distance.final_error() ? std::nullopt : std::optional(distance.final_kind);
}

bool hides_a_problem(const Distance& distance, const Record& own) {
  if (!demands_differ(own)) return false;
  for (std::uint64_t problem = 1; problem <= own.problems; ++problem) {
    const auto measures_it = [problem](const Gap& gap) {
      return gap.by_problem.count(problem) > 0;
    };
    if (std::none_of(distance.gaps.begin(), distance.gaps.end(), measures_it)) return true;
  }
  return false;
}

}  // namespace arkpairs::trial
