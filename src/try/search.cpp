#include "try/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace arkpairs::trial {
namespace {

constexpr double kAim = 0.8;
constexpr double kNearEnough = 0.65;  // Closer would save at most 8% of the calls at order 5.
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
  const Probe* good = nullptr;  // The loosest that keeps the accuracy.
  const Probe* bad = nullptr;   // The tightest that does not.
  for (const Probe& probe : probes) {
    if (keeps_accuracy(probe, probes)) {
      if (good == nullptr || probe.factor > good->factor) good = &probe;
    } else if (bad == nullptr || probe.factor < bad->factor) {
      bad = &probe;
    }
  }
  const bool lone = probes.size() == 1;  // It takes a second point to draw a line.
  if (good != nullptr) {
    if (good->error >= kNearEnough) return lone ? std::optional(good->factor / 4) : std::nullopt;
    if (ignores_tolerance(probes)) return std::nullopt;
    return bad == nullptr ? extrapolate(*good) : interpolate(*good, *bad);
  }
  // A failure may be ARKODE's limit on steps, which a looser run stays below.
  if (!std::isfinite(bad->error)) return lone ? std::optional(10.0) : std::nullopt;
  if (bad->calls >= 1 && !lone) return std::nullopt;
  return extrapolate(*bad);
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

// A tighter tolerance may cost nothing, as at a stability limit, but it does not save.
bool cannot_win(const std::vector<Probe>& probes, double calls_to_beat) {
  constexpr double kScatter = 1.2;
  return std::all_of(probes.begin(), probes.end(), [=](const Probe& probe) {
    const double looser = std::pow(std::min(probe.error, 1.0), 1.0 / probe.order);
    return std::isfinite(probe.error) && probe.calls * looser > kScatter * calls_to_beat;
  });
}

bool ignores_tolerance(const std::vector<Probe>& probes) {
  const auto [tightest, loosest] =
      std::minmax_element(probes.begin(), probes.end(),
                          [](const Probe& x, const Probe& y) { return x.factor < y.factor; });
  // At order 8, twice the tolerance saves 9% of the steps.
  return probes.size() > 1 && std::isfinite(tightest->error + loosest->error) &&
         loosest->factor >= 2 * tightest->factor &&
         loosest->calls > std::pow(loosest->factor / tightest->factor, -0.01) * tightest->calls;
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
