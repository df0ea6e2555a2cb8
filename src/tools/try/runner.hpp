// Runs the program under a time limit, and shows the progress.
#pragma once

#include "tools/try/pairing.hpp"
#include "tools/try/program.hpp"

namespace arkpairs::trial {

class Runner {
 public:
  Runner(Program& program, std::optional<double> time_limit);

  /// Runs the program as it is. The first such run sets the time that every later run may take.
  Run own(const char* purpose);
  /// Runs a reference, which is asked for the given kinds at the points of `asker`.
  Run reference(const char* purpose, const Setting& setting, const Record& asker, Kinds kinds);
  Run candidate(const Setting& setting);
  /// The seconds of a run that nothing records, unless it fails.
  std::optional<double> time(const Setting& setting);

  /// The limit for a run that should cost about as much as the first.
  double time_limit() const { return time_limit(10); }
  /// Whether the last run, whose files the program has left, was with its own settings.
  bool ended_with_own() const { return ended_with_own_; }

 private:
  double time_limit(double multiple_of_first_run) const;
  void announce(const std::string& label, const Setting& setting);
  Run run(const std::string& label, const Setting& setting, double limit,
          const Program::Orders& orders = {});

  Program& program_;
  const std::optional<double> users_limit_;
  std::size_t runs_ = 0;
  std::optional<double> own_seconds_;
  bool ended_with_own_ = false;
  /// With fixed steps a table has one run, which may serve as reference, check and candidate.
  std::map<std::string, Run> plain_references_;
  /// The runs whose table arkpairs has turned down, by the table's name without its suffix.
  std::map<std::string, Run> refused_;
};

}  // namespace arkpairs::trial
