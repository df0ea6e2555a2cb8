#include "tools/try/repetition.hpp"

#include <fmt/format.h>

#include <cmath>

namespace arkpairs::trial {
namespace {

/// Threads that add in another order move times and states by less than this share.
constexpr double kHarmlessDifference = std::max(1e-6, kRoundingLevel);

bool same_times(const Record& own, const Record& again) {
  for (std::size_t kind = 0; kind < kKindCount; ++kind) {
    const Series& first = own.series[kind];
    const Series& second = again.series[kind];
    const double shift = std::abs(second.sum_of_times - first.sum_of_times);
    if (second.count != first.count || shift > kHarmlessDifference * first.sum_of_times)
      return false;
  }
  return true;
}

bool states_differ(const Distance& gap, const Distance* own_error) {
  if (own_error != nullptr) return worst_ratio(gap, *own_error).value > 0.1;
  return std::isfinite(gap.overall()) && gap.overall() > kHarmlessDifference;
}

std::optional<std::string> difference(const Record& own, const Record& again,
                                      const Distance* own_error) {
  if (again.steps == 0) return "it took no step";
  if (std::abs(again.span.start - own.span.start) > (own.span.end - own.span.start) / 100) {
    return fmt::format("it began at t = {:g} and not {:g}", again.span.time_at(again.span.start),
                       own.span.time_at(own.span.start));
  }
  if (!same_times(own, again)) return "it returned states at other times";
  const Distance gap = distance(again, own, own, own);
  if (states_differ(gap, own_error))
    return fmt::format("its states differed by {:.1e}", gap.overall());
  if (std::abs(again.calls - own.calls) > own.calls / 50) {
    return fmt::format("it made {} calls and not {}", again.calls, own.calls);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> why_not_repeatable(const Record& own, const Run& again,
                                              const Distance* own_error) {
  const std::string opening = "the program is not repeatable. Run again as it is, ";
  if (again.failed()) return opening + again.failure();
  const std::optional<std::string> how = difference(own, *again.record, own_error);
  if (!how) return std::nullopt;
  return opening + *how + ". " + kFixTheSeed +
         " If it restarts from its own checkpoint, restore its files, and try a script that starts "
         "each run from the same ones. If it adds up in several threads, try it with one.";
}

bool same_but_for_rounding(const Record& run, const Record& own) {
  const Distance gap = distance(run, own, own, own);
  return unshared_kinds(own, run).none() && same_events(run, own) && !uncovered_kind(gap, own) &&
         gap.overall() <= kRoundingLevel;
}

}  // namespace arkpairs::trial
