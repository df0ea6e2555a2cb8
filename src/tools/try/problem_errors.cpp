#include "tools/try/problem_errors.hpp"

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

/// Two errors within this factor of each other count as of one size.
constexpr double kOneSize = 4;

/// Among many similar problems, one has a small error by chance, which no other table could match.
double largest_error_of_that_size(const ProblemErrors& own, double error) {
  double largest = error;
  for (const auto& [problem, other] : own) {
    if (other.error <= kOneSize * error) largest = std::max(largest, other.error);
  }
  return largest;
}

bool spans_more_than(const Range& range, double factor) {
  return range.known && range.greatest > factor * range.least;
}

}  // namespace

bool has_numbered_problems(const Record& record) {
  return record.threads == 1 && record.problems > 1;
}

bool demands_differ(const Record& record) {
  const bool fixed_and_adaptive = record.fixed_steps.known && record.sizes_in_tolerances.known;
  // At order 4, a step that is half as long again has five times the error.
  return fixed_and_adaptive || spans_more_than(record.sizes_in_tolerances, 5) ||
         spans_more_than(record.fixed_steps, 1.5);
}

ProblemGaps errors_of_trajectories(const Series& x, const Series& y, const Series& run) {
  ProblemGaps errors;
  if (run.size == 0) return errors;
  for (std::size_t i = 0; i < kMostTrajectories; ++i) {
    const Trajectory& wanted = run.trajectories[i];
    const Trajectory& of_x = x.trajectories[i];
    const Trajectory& of_y = y.trajectories[i];
    const bool comparable = wanted.states > 0 && of_x.sum_of_keys == wanted.sum_of_keys &&
                            of_y.sum_of_keys == wanted.sum_of_keys;
    if (!comparable) continue;
    const std::uint64_t problem = i + 1;
    const auto states = static_cast<double>(wanted.states);
    errors.mean[problem] = {std::sqrt(squared_distance(of_x.linear, of_y.linear) / states),
                            std::sqrt(wanted.squares / states)};
    errors.at_end[problem] = {std::sqrt(squared_distance(of_x.last_linear, of_y.last_linear)),
                              std::sqrt(wanted.last_squares)};
  }
  return errors;
}

double worst_problem_ratio(const ProblemErrors& errors, const ProblemErrors& own, double rounding) {
  double worst = 0;
  for (const auto& [problem, theirs] : own) {
    const auto ours = errors.find(problem);
    if (ours == errors.end()) continue;
    const double allowed =
        std::max(largest_error_of_that_size(own, theirs.error), rounding * theirs.size);
    if (ours->second.error > worst * allowed) worst = ours->second.error / allowed;
  }
  return worst;
}

}  // namespace arkpairs::trial
