#include "tools/try/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

/// The search aims at this share of the program's error, so that it seldom overshoots.
constexpr double kAim = 0.8;
/// An error above this share ends the search. At order 5, a larger would save at most 8% more.
constexpr double kNearEnough = 0.65;
/// One probe changes the factor by at most this much.
constexpr double kLongestStride = 100;
constexpr double kLargestFactor = 1e4;

double to_two_digits(double factor) { return std::stod(fmt::format("{:.1e}", factor)); }

/// The error is about proportional to the tolerance.
double extrapolate(const Probe& probe) {
  return probe.factor * std::clamp(kAim / probe.error, 1 / kLongestStride, kLongestStride);
}

double interpolate(const Probe& good, const Probe& bad) {
  const double share = std::isfinite(bad.error) && good.error > 0
                           ? std::log(kAim / good.error) / std::log(bad.error / good.error)
                           : 0.5;
  return good.factor * std::pow(bad.factor / good.factor, std::clamp(share, 0.2, 0.8));
}

std::optional<double> wanted_factor(const std::vector<Probe>& probes) {
  const Probe* loosest_good = nullptr;
  const Probe* tightest_bad = nullptr;
  for (const Probe& probe : probes) {
    if (keeps_accuracy(probe, probes)) {
      if (loosest_good == nullptr || probe.factor > loosest_good->factor) loosest_good = &probe;
    } else if (tightest_bad == nullptr || probe.factor < tightest_bad->factor) {
      tightest_bad = &probe;
    }
  }
  const bool first_probe = probes.size() == 1;
  if (loosest_good != nullptr) {
    if (loosest_good->error >= kNearEnough) {
      // A single probe may be accurate by luck, which a tighter one would show.
      if (first_probe) return loosest_good->factor / 4;
      return std::nullopt;
    }
    if (ignores_tolerance(probes)) return std::nullopt;
    if (tightest_bad == nullptr) return extrapolate(*loosest_good);
    return interpolate(*loosest_good, *tightest_bad);
  }
  if (!std::isfinite(tightest_bad->error)) {
    // A failure may be ARKODE's limit on steps, which a looser run stays below.
    if (first_probe) return 10;
    return std::nullopt;
  }
  const bool already_too_costly = tightest_bad->calls >= 1 && !first_probe;
  if (already_too_costly) return std::nullopt;
  return extrapolate(*tightest_bad);
}

}  // namespace

double estimated_calls(const std::vector<Probe>& probes) {
  const Probe& nearest =
      *std::min_element(probes.begin(), probes.end(), [](const Probe& x, const Probe& y) {
        return std::abs(std::log(x.error)) < std::abs(std::log(y.error));
      });
  if (!std::isfinite(nearest.error)) return INFINITY;
  if (ignores_tolerance(probes)) return nearest.calls;
  return nearest.calls * std::pow(nearest.error, 1.0 / nearest.order);
}

// A probe that is too accurate may save calls at a larger factor. One that is not accurate enough
// is taken at its present calls, because at a stability limit a tighter run costs no more.
bool cannot_win(const std::vector<Probe>& probes, double calls_to_beat) {
  constexpr double kScatter = 1.2;
  return std::all_of(probes.begin(), probes.end(), [=](const Probe& probe) {
    const double saving_by_looser_run = std::pow(std::min(probe.error, 1.0), 1.0 / probe.order);
    return std::isfinite(probe.error) &&
           probe.calls * saving_by_looser_run > kScatter * calls_to_beat;
  });
}

bool ignores_tolerance(const std::vector<Probe>& probes) {
  const auto [tightest, loosest] =
      std::minmax_element(probes.begin(), probes.end(),
                          [](const Probe& x, const Probe& y) { return x.factor < y.factor; });
  if (!std::isfinite(tightest->error + loosest->error)) return false;
  if (loosest->factor < 2 * tightest->factor) return false;
  // Even at order 8 the calls fall as the factor to the power -0.125, so this is next to no fall.
  return loosest->calls > std::pow(loosest->factor / tightest->factor, -0.01) * tightest->calls;
}

bool keeps_accuracy(const Probe& probe, const std::vector<Probe>& probes) {
  return probe.error <= 1 && std::none_of(probes.begin(), probes.end(), [&](const Probe& other) {
           return other.factor < probe.factor && other.error > 1;
         });
}

std::optional<double> next_factor(const std::vector<Probe>& probes) {
  if (probes.empty()) return 1;
  const std::optional<double> wanted = wanted_factor(probes);
  if (!wanted || probes.size() == kRunsPerTable) return std::nullopt;
  const double factor = to_two_digits(std::min(*wanted, kLargestFactor));
  const auto tried = [factor](const Probe& probe) { return probe.factor == factor; };
  if (std::any_of(probes.begin(), probes.end(), tried)) return std::nullopt;
  return factor;
}

}  // namespace arkpairs::trial
