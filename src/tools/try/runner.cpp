#include "tools/try/runner.hpp"

#include <fmt/format.h>

#include <cmath>

#include "library/methods/steady_suffix.hpp"

namespace arkpairs::trial {
namespace {

/// A reference that goes on through the Overshoot may pass a time for which the program then calls
/// GetDky in vain. The program may exit over that, but every question has its answer by then.
bool may_fail_by_overshoot(const Record& record) {
  const Overshoot& overshoot = record.overshoot;
  const bool has_overshot = overshoot.from < overshoot.to && record.span.end >= overshoot.to;
  return has_overshot && (record.series[kQuery].asked || record.series[kDerivative].asked);
}

/// For a run that had ARKPAIRS_TABLE set.
std::optional<std::string> why_table_was_not_used(const Record& record) {
  if (record.table.fingerprint == 0) return "it took no step";
  if (record.table.selected_name[0] == '\0' || record.saw_several_tables) {
    return "ARKPAIRS_TABLE did not reach every integrator";
  }
  return std::nullopt;
}

}  // namespace

Runner::Runner(Program& program, std::optional<double> time_limit)
    : program_(program), users_limit_(time_limit) {}

double Runner::time_limit(double multiple_of_first_run) const {
  constexpr double kSecondsForAnyRun = 5;
  if (users_limit_) return *users_limit_;
  if (!own_seconds_) return INFINITY;
  return kSecondsForAnyRun + multiple_of_first_run * *own_seconds_;
}

Run Runner::own(const char* purpose) {
  Run own = run(purpose, {}, time_limit());
  if (!own_seconds_ && !own.failed()) own_seconds_ = own.ending.seconds;
  return own;
}

Run Runner::reference(const char* purpose, const Setting& setting, const Record& asker,
                      Kinds kinds) {
  const bool plain = setting.factor == 1 && kinds.none();
  if (plain && plain_references_.count(setting.table) > 0)
    return plain_references_.at(setting.table);
  Run reference = run(fmt::format("{}, {}", purpose, label_of(setting)), setting, time_limit(50),
                      [&](Record& record) {
                        record.lift_step_limit = true;
                        ask_for(asker, kinds, record);
                      });
  if (plain) plain_references_[setting.table] = reference;
  return reference;
}

Run Runner::candidate(const Setting& setting) {
  const auto known = plain_references_.find(setting.table);
  if (known != plain_references_.end() && !setting.accelerate) return known->second;
  return run(label_of(setting), setting, time_limit());
}

std::optional<double> Runner::time(const Setting& setting) {
  announce("timing " + label_of(setting), setting);
  const Ending ending = program_.run_unrecorded(setting, time_limit());
  if (!ending.failure.empty()) {
    fmt::print(stderr, "{}\n", ending.failure);
    return std::nullopt;
  }
  fmt::print(stderr, "{:.2f} s\n", ending.seconds);
  return ending.seconds;
}

void Runner::announce(const std::string& label, const Setting& setting) {
  ++runs_;
  fmt::print(stderr, "[{}] {}: ", runs_, label);
  ended_with_own_ = setting.is_own();
}

Run Runner::run(const std::string& label, const Setting& setting, double limit,
                const Program::Orders& orders) {
  const std::string table = setting.table.substr(0, setting.table.rfind(kSteadySuffix));
  if (const auto known = refused_.find(table); known != refused_.end()) return known->second;
  announce(label, setting);
  Run run = program_.run(setting, limit, orders);
  const Record& record = *run.record;
  if (may_fail_by_overshoot(record)) run.ending.failure.clear();
  if (!run.failed() && !setting.table.empty()) {
    run.ending.failure = why_table_was_not_used(record).value_or("");
  }
  if (run.refused() && !table.empty()) refused_[table] = run;
  fmt::print(stderr, "{}\n",
             run.failed() ? run.failure()
                          : fmt::format("{} calls, {:.2f} s", record.calls, run.seconds()));
  return run;
}

}  // namespace arkpairs::trial
