#include "try/runner.hpp"

#include <fmt/format.h>

#include <cmath>

#include "arkode/methods/steady_suffix.hpp"

namespace arkpairs::trial {

Runner::Runner(Program& program, std::optional<double> time_limit)
    : program_(program), users_limit_(time_limit) {}

double Runner::time_limit(double multiple) const {
  constexpr double kSecondsForAnyRun = 5;
  return users_limit_.value_or(own_seconds_ ? kSecondsForAnyRun + multiple * *own_seconds_
                                            : INFINITY);
}

Run Runner::own(const char* purpose) {
  Run own = run(purpose, {}, time_limit());
  if (!own_seconds_ && !own.failed()) own_seconds_ = own.ending.seconds;
  return own;
}

Run Runner::reference(const char* purpose, const Setting& setting, const Record& asker,
                      Kinds kinds) {
  const bool plain = setting.factor == 1 && kinds.none();
  if (plain && plain_references_.count(setting.table) > 0) return plain_references_[setting.table];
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

double Runner::time(const Setting& setting) {
  announce("timing " + label_of(setting), setting);
  const Ending ending = program_.run_unrecorded(setting, time_limit());
  const bool failed = !ending.failure.empty();
  fmt::print(stderr, "{}\n", failed ? ending.failure : fmt::format("{:.2f} s", ending.seconds));
  return failed ? INFINITY : ending.seconds;
}

void Runner::announce(const std::string& label, const Setting& setting) {
  fmt::print(stderr, "[{}] {}: ", ++runs_, label);
  ended_with_own_ = setting.is_own();
}

Run Runner::run(const std::string& label, const Setting& setting, double limit,
                const Program::Orders& orders) {
  const std::string table = setting.table.substr(0, setting.table.rfind(kSteadySuffix));
  if (const auto known = refused_.find(table); known != refused_.end()) return known->second;
  announce(label, setting);
  Run run = program_.run(setting, limit, orders);
  const Record& record = *run.record;
  // It has answered for the last step of another run, and may have upset the program by that.
  const bool ran_on =
      record.overshoot.from < record.overshoot.to && record.span.end >= record.overshoot.to;
  if (ran_on && (record.series[kQuery].asked || record.series[kDerivative].asked))
    run.ending.failure.clear();
  if (!run.failed() && !setting.table.empty() &&
      (record.table.selected_name[0] == '\0' || record.saw_several_tables)) {
    run.ending.failure = record.table.fingerprint == 0
                             ? "it took no step"
                             : "ARKPAIRS_TABLE did not reach every integrator";
  }
  if (run.refused() && !table.empty()) refused_[table] = run;
  fmt::print(stderr, "{}\n",
             run.failed() ? run.failure()
                          : fmt::format("{} calls, {:.2f} s", record.calls, run.seconds()));
  return run;
}

}  // namespace arkpairs::trial
