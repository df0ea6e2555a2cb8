#include "tools/try/distance.hpp"

#include <cmath>
#include <vector>

namespace arkpairs::trial {
namespace {

/// An answer stands if no other integrator came within this many times its distance.
constexpr double kClearAnswer = 3;

/// Null unless the series holds that many states at the key, and no answer there is in doubt.
const Summary* find_summary(const Series& series, std::uint64_t key, std::uint64_t states) {
  for (std::size_t slot = 0; slot < series.size; ++slot) {
    if (series.points[slot].key != key) continue;
    const Question& question = series.questions[slot];
    const bool in_doubt =
        series.asked && question.next_nearest < kClearAnswer * kClearAnswer * question.nearest;
    if (in_doubt || series.summaries[slot].states != states) return nullptr;
    return &series.summaries[slot];
  }
  return nullptr;
}

/// One slot for each point that holds a state, though the last point may be in the sample too.
std::vector<std::size_t> distinct_slots(const Series& series) {
  std::vector<std::size_t> slots;
  for (std::size_t slot = 0; slot < series.size; ++slot) {
    const bool repeats_last =
        slot != Series::kLastPoint && series.points[slot].key == series.last_point().key;
    if (!repeats_last && series.summaries[slot].states > 0) slots.push_back(slot);
  }
  return slots;
}

/// The squared distance, in the mean over the states of the summaries. Each sketch can fall short,
/// so the largest counts: in the linear one the errors of several states may cancel, and a folded
/// one misses an error that is wider than its folds.
double mean_squared_distance(const Summary& x, const Summary& y) {
  const auto states = static_cast<double>(x.states);
  double squares = squared_distance(x.linear, y.linear) / states;
  if (x.states == 1) return squares;
  for (std::size_t k = 0; k < x.folded.size(); ++k) {
    double squared_signs = 0;
    for (const double sum : y.folded[k].signs) squared_signs += sum * sum;
    const double states_per_fold = std::max(squared_signs / std::max(y.nonzero_entries, 1.0), 1.0);
    squares =
        std::max(squares, squared_distance(x.folded[k].sums, y.folded[k].sums) / states_per_fold);
  }
  return squares / states;
}

/// ARKODE's weighted norm of the difference of the sampled entries.
double weighted_distance(const Summary& x, const Summary& y, const Sketch& tolerances) {
  double squares = 0;
  int count = 0;
  for (std::size_t j = 0; j < kSketchSize; ++j) {
    if (tolerances[j] > 0) {
      squares += std::pow((x.entries[j] - y.entries[j]) / tolerances[j], 2);
      ++count;
    }
  }
  return std::sqrt(squares / std::max(count, 1));
}

/// The largest values that a single state has at any point.
struct Scales {
  double squares = std::numeric_limits<double>::min();
  Sketch tolerances{};
};

Scales scales_of(const Series& series) {
  Scales scales;
  for (const std::size_t slot : distinct_slots(series)) {
    const Summary& summary = series.summaries[slot];
    const auto states = static_cast<double>(summary.states);
    scales.squares = std::max(scales.squares, summary.squares / states);
    for (std::size_t j = 0; j < kSketchSize; ++j) {
      scales.tolerances[j] = std::max(scales.tolerances[j], summary.tolerances[j] / states);
    }
  }
  return scales;
}

/// The mean error in a bucket, which never exceeds the largest.
double bucket_error(const Buckets& x, const Buckets& y, std::size_t bucket) {
  return std::abs(x.sums[bucket] - y.sums[bucket]) /
         std::max({x.counts[bucket], y.counts[bucket], 1});
}

/// Each state has `length` entries, and the result is relative to `size`.
CrowdGap gap_between_crowds(const Crowd& x, const Crowd& y, std::size_t length, double size) {
  CrowdGap gap;
  for (std::size_t j = 0; j < Buckets::kCount; ++j) {
    gap.by_problem = std::max(gap.by_problem, bucket_error(x.by_problem, y.by_problem, j) / size);
    gap.by_value = std::max(gap.by_value, bucket_error(x.by_value, y.by_value, j) / size);
  }
  std::uint64_t problems = std::min<std::uint64_t>(x.last_problem, Buckets::kCount);
  for (double& worst : gap.of_last_problems) {
    problems /= 2;
    for (std::uint64_t from_last = 0; from_last < problems; ++from_last) {
      for (std::size_t entry = 0; entry < length; ++entry) {
        const std::size_t bucket = bucket_of(x.last_problem - from_last, entry);
        worst = std::max(worst, bucket_error(x.by_problem, y.by_problem, bucket) / size);
      }
    }
  }
  return gap;
}

bool have_like_crowds(const Series& xs, const Series& ys) {
  return xs.has_crowd && ys.has_crowd &&
         find_summary(ys, xs.last_point().key, xs.last_summary().states) == &ys.last_summary();
}

/// The arguments are the series of one kind, from the records that distance() takes.
Gap gap_between(const Series& xs, const Series& ys, const Series& run, const Series& own) {
  const Scales scales = scales_of(own.size > 0 ? own : run);
  const double size = std::sqrt(scales.squares);
  Gap gap;
  for (const std::size_t slot : distinct_slots(run)) {
    const std::uint64_t key = run.points[slot].key;
    const std::uint64_t states = run.summaries[slot].states;
    const Summary* x = find_summary(xs, key, states);
    const Summary* y = find_summary(ys, key, states);
    if (x == nullptr || y == nullptr) continue;
    ++gap.points;
    if (!std::isfinite(x->squares + y->squares)) {
      gap.overall = INFINITY;
      gap.in_tolerances = INFINITY;
    }
    const double here = std::sqrt(mean_squared_distance(*x, *y) / scales.squares);
    gap.overall = std::max(gap.overall, here);
    if (key == run.last_point().key) {
      gap.at_end = std::max(here, kPrecision / 2);
      gap.size_at_end = std::sqrt(y->squares / static_cast<double>(states) / scales.squares);
    }
    if (states == 1) {
      for (std::size_t j = 0; j < kSketchSize; ++j) {
        gap.by_entry[j] = std::max(gap.by_entry[j], std::abs(x->entries[j] - y->entries[j]) / size);
      }
    }
    // A tolerance dips where its entry crosses 0. If the runs have different points, only some
    // would meet such a dip, so there all are measured by the largest tolerances.
    const Summary* own_here = ys.asked ? nullptr : find_summary(own, key, states);
    const double weighted = own_here != nullptr ? weighted_distance(*x, *y, own_here->tolerances)
                                                : weighted_distance(*x, *y, scales.tolerances) /
                                                      static_cast<double>(states);
    gap.in_tolerances = std::max(gap.in_tolerances, weighted);
  }
  if (have_like_crowds(xs, ys)) {
    gap.crowd = gap_between_crowds(xs.crowd, ys.crowd, xs.last_point().length, size);
  }
  gap.unshared_sample = ys.asked && run.size == Series::kSlots;
  return gap;
}

/// For a series that `y` was asked for, where only the sampled points can be compared.
ProblemGaps errors_of_samples(const Series& xs, const Series& ys, const Series& run) {
  constexpr int kFewestSamples = 16;
  struct Sums {
    int points = 0;
    double squared_errors = 0;
    double squares = 0;
  };
  std::map<std::uint64_t, Sums> by_problem;
  for (std::size_t slot = Series::kFirstSample; slot < run.size; ++slot) {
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
  ProblemGaps errors;
  for (const auto& [problem, sums] : by_problem) {
    if (sums.points < kFewestSamples && !holds_every_point) continue;
    errors.mean[problem] = {std::sqrt(sums.squared_errors / sums.points),
                            std::sqrt(sums.squares / sums.points)};
  }
  return errors;
}

/// A stop time is one step end among others, and needs no measure of its own. That changes if many
/// integrators meet there, because their other step ends are only sampled.
bool stops_matter(const Record& record) {
  const Series& step_ends = record.series[kStepEnd];
  const std::uint64_t states_at_stop = record.series[kStop].last_summary().states;
  for (const std::size_t slot : distinct_slots(step_ends)) {
    if (step_ends.summaries[slot].states < states_at_stop) return true;
  }
  return false;
}

/// The program is left with its last step end, unless it has asked for a state within that step.
Kind final_kind_of(const Record& record) {
  const Span& span = record.span;
  Kind last = kStepEnd;
  double latest = record.series[kStepEnd].size > 0 ? span.end - span.last_stride : -HUGE_VAL;
  for (const Kind kind : {kOutput, kQuery, kEventState, kDerivative}) {
    const double time = record.series[kind].last_point().time;
    const double progress = span.backwards ? -time : time;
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

Distance distance(const Record& x, const Record& y, const Record& run, const Record& own) {
  Distance distance{{}, own.saw_vector_without_array, final_kind_of(own)};
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    if (kind == kStop && !stops_matter(own)) continue;
    // The n-th events of two runs are not the same event if one run has missed some.
    if (kind == kEventTime && y.series[kEventState].asked) continue;
    Gap& gap = distance.gaps[kind];
    gap = gap_between(x.series[kind], y.series[kind], run.series[kind], own.series[kind]);
    // A pool of threads may leave all the work to one thread in some runs, and not in others.
    if (!has_numbered_problems(x) || !has_numbered_problems(y)) continue;
    const auto errors_of = y.series[kind].asked ? errors_of_samples : errors_of_trajectories;
    gap.by_problem = errors_of(x.series[kind], y.series[kind], run.series[kind]);
  }
  return distance;
}

std::optional<std::size_t> uncovered_kind(const Distance& distance, const Record& run) {
  for (const Kind kind : {kOutput, kQuery, kDerivative, kStepEnd, kEventState}) {
    const std::size_t points = distinct_slots(run.series[kind]).size();
    // A quarter may be missing, and one more point, which may lie past the other run's end.
    const std::size_t may_be_missing = points / 4 + 1;
    if (distance.gaps[kind].points + may_be_missing < points) return kind;
  }
  if (!distance.final_error()) return distance.final_kind;
  return std::nullopt;
}

bool hides_a_problem(const Distance& distance, const Record& own) {
  if (!demands_differ(own)) return false;
  for (std::uint64_t problem = 1; problem <= own.problems; ++problem) {
    const auto measures_it = [problem](const Gap& gap) {
      return gap.by_problem.mean.count(problem) > 0;
    };
    if (std::none_of(distance.gaps.begin(), distance.gaps.end(), measures_it)) return true;
  }
  return false;
}

}  // namespace arkpairs::trial
