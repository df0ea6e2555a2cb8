#include "try/repetition.hpp"

#include <fmt/format.h>

#include <cmath>

namespace arkpairs::trial {
namespace {

constexpr const char* kRemedy =
    " Restore its files, and try a script that starts each run from the same ones.";

std::optional<std::string> difference(const Record& own, const Record& again,
                                      const Distance* own_error) {
  // Sums in another order, as with threads, move the steps, and the states by less than the error.
  if (!same_end(own, again) || !same_events(own, again) ||
      own.series[kOutput].count != again.series[kOutput].count) {
    return "it did not return states at the same times";
  }
  const Distance gap = distance(again, own, own, own);
  const bool differs = own_error != nullptr ? !(gap.relative_to(*own_error).value <= 0.1)
                                            : std::isfinite(gap.overall()) &&
                                                  gap.overall() > std::max(1e-6, kRoundingLevel);
  if (differs) return fmt::format("its states differed by {:.1e}", gap.overall());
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
  const Span& first = own.span;
  const Span& second = again.record->span;
  if (again.record->steps == 0) {
    return opening + "it took no step. It seems to restart from its own checkpoint." + kRemedy;
  }
  if (second.start - first.start > (first.end - first.start) / 100) {
    return fmt::format(
        "{}it began at t = {:g} and not {:g}. It seems to restart from its own checkpoint, and has "
        "now advanced that.{}",
        opening, second.directed(second.start), first.directed(first.start), kRemedy);
  }
  const std::optional<std::string> how = difference(own, *again.record, own_error);
  if (!how) return std::nullopt;
  return opening + *how +
         ". It may restart from its own checkpoint, or use random numbers or the clock.";
}

bool same_but_for_rounding(const Record& run, const Record& own) {
  const Distance gap = distance(run, own, own, own);
  return unshared_kinds(own, run).none() && same_events(run, own) && !uncovered_kind(gap, own) &&
         gap.overall() <= kRoundingLevel;
}

}  // namespace arkpairs::trial
