#include "recording/series.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "recording/summary.hpp"

namespace arkpairs {
namespace {

void put_state(Series& series, std::size_t slot, const Point& point, const Summary& summary) {
  series.points[slot] = point;
  series.summaries[slot] = summary;
  series.size = std::max(series.size, slot + 1);
}

void keep_if_last(Series& series, const Point& point, double progress, const Summary& summary) {
  const std::uint64_t last_key = series.points[0].key;
  if (series.size == 0 ||
      std::pair(progress, point.key) > std::pair(series.last_progress, last_key)) {
    series.last_progress = progress;
    series.crowded = false;
    put_state(series, 0, point, summary);
  } else if (point.key == last_key) {
    if (point.length > 0 && point.length <= kSketchSize) {
      if (!std::exchange(series.crowded, true)) {
        std::memset(&series.crowd, 0, sizeof series.crowd);
        add_to_crowd(series.summaries[0], series.points[0].problem, series.crowd);
      }
      add_to_crowd(summary, point.problem, series.crowd);
    }
    add_summary(summary, series.summaries[0]);
  }
}

/// A key that is dropped never returns, so the sample does not depend on the order of arrival.
void keep_if_sampled(Series& series, const Point& point, const Summary& summary) {
  std::size_t greatest = 1;
  for (std::size_t slot = 1; slot < series.size; ++slot) {
    if (series.points[slot].key == point.key) return add_summary(summary, series.summaries[slot]);
    if (series.points[slot].key > series.points[greatest].key) greatest = slot;
  }
  if (series.size < Series::kSlots) return put_state(series, series.size, point, summary);
  if (point.key < series.points[greatest].key) put_state(series, greatest, point, summary);
}

/// Each point has its own signs and places, so that the errors of two points do not cancel.
void extend_trajectory(Series& series, const Point& point, const Summary& summary) {
  if (point.problem == 0 || point.problem > kMostTrajectories) return;
  Trajectory& trajectory = series.trajectories[point.problem - 1];
  ++trajectory.states;
  trajectory.sum_of_keys += point.key;
  trajectory.squares += summary.squares;
  for (std::size_t j = 0; j < kSketchSize; ++j) {
    const double sign = scramble(point.key + j) % 2 == 0 ? 1 : -1;
    trajectory.linear[(point.key + j) % kSketchSize] += sign * summary.linear[j];
  }
}

}  // namespace

void keep_state(Series& series, const Point& point, double progress, const Summary& summary) {
  ++series.count;
  series.sum_of_keys += point.key;
  series.sum_of_times += std::abs(point.time);
  keep_if_last(series, point, progress, summary);
  keep_if_sampled(series, point, summary);
  extend_trajectory(series, point, summary);
}

void withdraw_state(Series& series, std::uint64_t key) {
  for (std::size_t slot = 0; slot < series.size && !series.asked; ++slot) {
    if (series.points[slot].key != key) continue;
    series.summaries[slot].states = 0;
    if (slot == 0) series.last_progress = -HUGE_VAL;  // The next state is the last one.
  }
}

void keep_answer(Series& series, std::size_t slot, std::uint64_t problem, const Summary& summary) {
  Question& question = series.questions[slot];
  if (question.states > 1) return add_summary(summary, series.summaries[slot]);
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
