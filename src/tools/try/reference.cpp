#include "tools/try/reference.hpp"

#include <fmt/format.h>

#include <cmath>

namespace arkpairs::trial {
namespace {

/// An event that is found too often counts like one that is missed.
std::int64_t events_missed(const Record& run, const Record& reference) {
  if (same_events(run, reference)) return 0;
  return std::abs(events_of(run) - events_of(reference));
}

Verdict no_verdict(std::string why_not) { return {std::nullopt, std::move(why_not)}; }

}  // namespace

Verdict Reference::judge(const Record& other, const Record& own, Runner& runner) const {
  const Record& accurate = *run.record;
  // With fixed steps the reference is a candidate too, and its error is at most its doubt.
  if (&other == &accurate) return {doubt, {}};
  if (events_missed(other, accurate) > events_missed(own, accurate)) {
    Verdict verdict = no_verdict(
        fmt::format("it found {} events and not {}", events_of(other), events_of(accurate)));
    verdict.misses_events = true;
    return verdict;
  }
  Kinds kinds = unshared_kinds(other, accurate);
  kinds[kEventState] = asked[kEventState];
  const bool has_fixed_outputs = own.series[kOutput].size > 0 && !asked[kOutput];
  const bool same_last_output =
      other.series[kOutput].last_point().key == own.series[kOutput].last_point().key;
  const bool ends_alike = has_fixed_outputs ? same_last_output : same_end(own, other);
  if (!ends_alike) return no_verdict("it did not end at the same time, or with as many unknowns");
  if (has_fixed_outputs && kinds[kOutput])
    return no_verdict("it did not return states at the same times");

  Run answers = run;
  if (kinds.any()) answers = runner.reference("reference at its times", setting, other, kinds);
  if (answers.failed())
    return no_verdict("the reference failed at its times: " + answers.failure());
  const Distance error = distance(other, *answers.record, other, own);
  if (const std::optional<std::size_t> kind = uncovered_kind(error, other)) {
    return no_verdict(
        fmt::format("its {} cannot be matched with the reference", plural_name(*kind)));
  }
  if (!std::isfinite(error.overall())) return no_verdict("its solution is not finite");
  if (hides_a_problem(error, own))
    return no_verdict("its integrators cannot be measured one by one");
  return {error, {}};
}

}  // namespace arkpairs::trial
