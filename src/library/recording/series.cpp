#include "library/recording/series.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "library/recording/summary.hpp"

namespace arkpairs {
namespace {

void put_state(Series& series, std::size_t slot, const Point& point, const Summary& summary) {
  series.points[slot] = point;
  series.summaries[slot] = summary;
  series.size = std::max(series.size, slot + 1);
}

/// For a state at the last point, before it is added to that point's summary.
void join_crowd(Series& series, const Point& point, const Summary& summary) {
  if (!series.has_crowd) {
    series.has_crowd = true;
    std::memset(&series.crowd, 0, sizeof series.crowd);
    add_to_crowd(series.last_summary(), series.last_point().problem, series.crowd);
  }
  add_to_crowd(summary, point.problem, series.crowd);
}

void keep_if_last(Series& series, const Point& point, double progress, const Summary& summary) {
  // The key breaks a tie, so that the last point does not depend on the order of arrival.
  const std::uint64_t last_key = series.last_point().key;
  const bool is_later = std::pair(progress, point.key) > std::pair(series.last_progress, last_key);
  if (series.size == 0 || is_later) {
    series.last_progress = progress;
    series.has_crowd = false;
    put_state(series, Series::kLastPoint, point, summary);
  } else if (point.key == last_key) {
    const bool summary_has_every_entry = point.length > 0 && point.length <= kSketchSize;
    if (summary_has_every_entry) join_crowd(series, point, summary);
    add_summary(summary, series.summaries[Series::kLastPoint]);
  }
}

/// A key that is dropped never returns, so the sample does not depend on the order of arrival.
void keep_if_sampled(Series& series, const Point& point, const Summary& summary) {
  std::size_t greatest = Series::kFirstSample;
  for (std::size_t slot = Series::kFirstSample; slot < series.size; ++slot) {
    if (series.points[slot].key == point.key) {
      add_summary(summary, series.summaries[slot]);
      return;
    }
    if (series.points[slot].key > series.points[greatest].key) greatest = slot;
  }
  if (series.size < Series::kSlots) {
    put_state(series, series.size, point, summary);
  } else if (point.key < series.points[greatest].key) {
    put_state(series, greatest, point, summary);
  }
}

/// Each point has its own signs and places, so that the errors of two points do not cancel.
void extend_trajectory(Series& series, const Point& point, const Summary& summary) {
  if (point.problem == kUnnumberedProblem || point.problem > kMostTrajectories) return;
  Trajectory& trajectory = series.trajectories[point.problem - 1];
  ++trajectory.states;
  trajectory.sum_of_keys += point.key;
  trajectory.squares += summary.squares;
  trajectory.last_squares = summary.squares;
  trajectory.last_linear = summary.linear;
  for (std::size_t j = 0; j < kSketchSize; ++j) {
    const double sign = scramble(point.key + j) % 2 == 0 ? 1 : -1;
    trajectory.linear[(point.key + j) % kSketchSize] += sign * summary.linear[j];
  }
}

}  // namespace

Point point_at(double time, int derivative, std::size_t length, std::uint64_t problem) {
  const std::uint64_t key = scramble(scramble(scramble(bits_of(time)) + length) + derivative);
  return {key, time, derivative, length, problem};
}

void keep_state(Series& series, const Point& point, double progress, const Summary& summary) {
  ++series.count;
  series.sum_of_keys += point.key;
  series.sum_of_times += std::abs(point.time);
  keep_if_last(series, point, progress, summary);
  keep_if_sampled(series, point, summary);
  extend_trajectory(series, point, summary);
}

void withdraw_state(Series& series, std::uint64_t key) {
  if (series.asked) return;
  for (std::size_t slot = 0; slot < series.size; ++slot) {
    if (series.points[slot].key != key) continue;
    series.summaries[slot].states = 0;
    // Whatever state comes next then becomes the last one.
    if (slot == Series::kLastPoint) series.last_progress = -HUGE_VAL;
  }
}

void keep_answer(Series& series, std::size_t slot, std::uint64_t problem, const Summary& summary) {
  Question& question = series.questions[slot];
  if (question.states > 1) {
    add_summary(summary, series.summaries[slot]);
    return;
  }
  // A problem with another number than the question's must come far nearer to be believed.
  const double handicap = problem == series.points[slot].problem ? 1 : 1000;
  const double gap = handicap * squared_distance(summary.linear, question.linear);
  const auto [nearer, further] = std::minmax(gap, question.nearest);
  // Between answers that are as near as each other, the choice does not matter.
  if (further > 1.1 * nearer) question.next_nearest = std::min(question.next_nearest, further);
  if (gap >= question.nearest) return;
  question.nearest = gap;
  series.summaries[slot] = summary;
}

}  // namespace arkpairs
