#include "library/roots/hidden_roots.hpp"

#include <algorithm>
#include <cmath>

#include "library/floating_point.hpp"

namespace arkpairs {
namespace {

/// ARKODE finds no root next to a value that is not finite, so that counts as a sign of its own.
enum class Sign { kNegative, kZero, kPositive, kUndefined };

Sign sign_of(sunrealtype value) {
  if (!is_finite(value)) return Sign::kUndefined;
  if (value == 0) return Sign::kZero;
  return value > 0 ? Sign::kPositive : Sign::kNegative;
}

bool are_opposite(Sign one, Sign other) {
  return (one == Sign::kNegative && other == Sign::kPositive) ||
         (one == Sign::kPositive && other == Sign::kNegative);
}

/// What the samples say of one root function.
class Course {
 public:
  Course(const IntervalSamples& samples, std::size_t function)
      : samples_(samples), function_(function) {}

  Sign sign_at_start() const {
    return samples_.at_start ? sign_of(start_value()) : Sign::kUndefined;
  }
  Sign sign_at(const Check& check) const { return sign_of(check.values[function_]); }
  Sign sign_at_end() const { return sign_of(end_value()); }

  /// A crossing is hidden if the function changes its sign once more. A root just before the start
  /// counts as such a change: ARKODE's search for the next one would begin in the round-off around
  /// it, and find it again.
  bool hides_crossing() const {
    int changes = samples_.follows_event && starts_on_threshold() ? 1 : 0;
    bool crosses = false;
    Sign latest = sign_at_start();
    const auto pass = [&](Sign sign) {
      if (sign != latest) ++changes;
      if (are_opposite(sign, latest)) crosses = true;
      latest = sign;
    };
    if (samples_.early_check.t) pass(sign_at(samples_.early_check));
    for (const Check& check : samples_.checks) {
      if (check.t) pass(sign_at(check));
    }
    pass(sign_at_end());
    return crosses && changes > 1;
  }

  /// A ball that has just bounced is on its threshold too, but it moves.
  bool starts_at_rest() const {
    if (!starts_on_threshold()) return false;
    return std::abs(move_along_tangent(samples_.end)) <= largest_sample() / 10;
  }

  /// So close to an event, a new sign may be mere round-off. It is real if the tangent leads there.
  bool confirms_early_check() const {
    const Check& check = samples_.early_check;
    const Sign sign = sign_at(check);
    if (sign == sign_at_start()) return true;
    if (!are_opposite(sign, sign_at_start())) return false;
    const sunrealtype foreseen = move_along_tangent(*check.t);
    const sunrealtype seen = check.values[function_] - start_value();
    return std::abs(seen - foreseen) <= std::abs(foreseen) / 2;
  }

  /// A sign that neither end has needs the second opinion. It must not be 0 either, because ARKODE
  /// may be unable to go on from there.
  bool confirms(const Check& check) const {
    const Sign sign = sign_at(check);
    if (are_opposite(sign_at_start(), sign_at_end())) return true;
    if (sign == sign_at_start() || sign == sign_at_end()) return true;
    return sign != Sign::kZero && sign == sign_of(check.second_opinion[function_]);
  }

 private:
  sunrealtype start_value() const { return (*samples_.at_start)[function_]; }
  sunrealtype end_value() const { return samples_.at_end[function_]; }

  bool starts_on_threshold() const {
    if (sign_at_start() == Sign::kUndefined || sign_at_end() == Sign::kUndefined) return false;
    return std::abs(start_value()) <= std::abs(end_value()) / 10;
  }

  /// Without a tangent the function counts as still, which leaves its roots to ARKODE alone.
  sunrealtype move_along_tangent(sunrealtype until) const {
    if (!samples_.tangent) return 0;
    const sunrealtype before = samples_.tangent->before[function_];
    const sunrealtype after = samples_.tangent->after[function_];
    if (!is_finite(before) || !is_finite(after)) return 0;
    return (after - before) * ((until - samples_.start) / samples_.tangent->length);
  }

  sunrealtype largest_sample() const {
    sunrealtype largest = std::abs(end_value());
    for (const Check& check : samples_.checks) {
      if (!check.t || !is_finite(check.values[function_])) continue;
      largest = std::max(largest, std::abs(check.values[function_]));
    }
    return largest;
  }

  const IntervalSamples& samples_;
  std::size_t function_;
};

/// Every interpolant undershoots on a steep rise from rest. A function that starts at rest may
/// therefore change its sign only to that at the end.
void drop_undershoots(IntervalSamples& samples, const Course& course) {
  const Check& early = samples.early_check;
  Sign latest = early.t ? course.sign_at(early) : course.sign_at_start();
  for (Check& check : samples.checks) {
    if (!check.t) continue;
    const Sign sign = course.sign_at(check);
    if (sign == latest || sign == course.sign_at_end()) {
      latest = sign;
    } else {
      check.t.reset();
    }
  }
}

/// ARKODE would see all functions at a check, so a doubt about any one of them drops it.
void drop_doubtful_checks(IntervalSamples& samples) {
  std::vector<Course> at_rest;
  for (std::size_t function = 0; function < samples.at_end.size(); ++function) {
    const Course course(samples, function);
    if (course.starts_at_rest()) at_rest.push_back(course);
  }
  for (std::size_t function = 0; function < samples.at_end.size(); ++function) {
    const Course course(samples, function);
    if (samples.early_check.t && !course.confirms_early_check()) samples.early_check.t.reset();
    for (Check& check : samples.checks) {
      if (check.t && !course.confirms(check)) check.t.reset();
    }
  }
  for (const Course& course : at_rest) drop_undershoots(samples, course);
}

}  // namespace

bool checks_raise_suspicion(const IntervalSamples& samples) {
  const auto was_made = [](const Check& check) { return check.t.has_value(); };
  const bool any_made = was_made(samples.early_check) ||
                        std::any_of(samples.checks.begin(), samples.checks.end(), was_made);
  if (!any_made) return false;
  for (std::size_t function = 0; function < samples.at_end.size(); ++function) {
    if (Course(samples, function).hides_crossing()) return true;
  }
  return false;
}

std::vector<sunrealtype> suspect_times(IntervalSamples samples) {
  drop_doubtful_checks(samples);
  if (!checks_raise_suspicion(samples)) return {};
  std::vector<sunrealtype> times;
  if (samples.early_check.t) times.push_back(*samples.early_check.t);
  for (const Check& check : samples.checks) {
    if (check.t) times.push_back(*check.t);
  }
  return times;
}

}  // namespace arkpairs
