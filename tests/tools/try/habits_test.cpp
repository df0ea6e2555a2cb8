// Over seeded programs in every habit, advice that is followed holds, and none is missed.
// ARKPAIRS_TEST_SEEDS sets the seeds per habit, and --log_level=message shows each outcome.
#include <cmath>
#include <map>
#include <set>

#include "tools/try/tried.hpp"

namespace {

constexpr double kRounding = 1e-12;

int seeds_per_habit() {
  const char* wanted = std::getenv("ARKPAIRS_TEST_SEEDS");
  return wanted == nullptr ? 1 : std::stoi(wanted);
}

/// The habits that must get no advice, and the reason that the report must give.
const std::map<std::string, std::string> kRefusedHabits{
    {"multirate", "inner integrator of a multirate or splitting method"},
    {"random_samples", "fix their seed"}};

std::vector<Truth> runs_of(const std::string& command, const std::string& table,
                           const std::string& factors) {
  return truths_in(run_line("for f in " + factors +
                            "; do LD_PRELOAD=" DROPIN_FILE
                            " ARKPAIRS_TOLERANCE_FACTOR=$f ARKPAIRS_TABLE=" +
                            table + " " + command + "; done")
                       .out);
}

/// The most calls that a default candidate saves at the program's true errors, as a share. A factor
/// counts only if no smaller one was too inaccurate.
double possible_saving(const std::string& program, const Truth& own) {
  const auto limited_to = [&](long calls) { return program + " " + std::to_string(calls); };
  double saving = 0;
  for (const char* table : {"TUNED6", "TUNED6+steady", "TUNED7+steady", "STEPANOV_AP",
                            "STEPANOV_AP+steady", "ARKODE_VERNER_13_7_8+steady",
                            "ARKODE_BOGACKI_SHAMPINE_4_2_3", "ARKODE_HEUN_EULER_2_1_2"}) {
    // Fixed steps and stop times may leave a table nothing to save, however inaccurate it is.
    if (runs_of(limited_to(own.calls), table, "1 1000").empty()) continue;
    for (const Truth& run : runs_of(limited_to(2 * own.calls), table,
                                    ".01 .02 .05 .1 .2 .5 1 2 5 10 20 50 100 1000")) {
      if (run.error > own.error || run.final_error > 2 * own.final_error) break;
      if (run.precise_error > own.precise_error) break;
      if (run.precise_final_error > 2 * own.precise_final_error) break;
      saving =
          std::max(saving, 1 - static_cast<double>(run.calls) / static_cast<double>(own.calls));
    }
  }
  return saving;
}

}  // namespace

BOOST_AUTO_TEST_CASE(advice_holds_in_every_habit_and_none_is_missed) {
  const int seeds = seeds_per_habit();
  std::istringstream habits(run_line("habits").out);
  int advised = 0;
  double worst = 0;
  double worst_at_end = 0;
  for (std::string habit; habits >> habit;) {
    if (kRefusedHabits.count(habit) > 0) continue;
    for (int seed = 1; seed <= seeds; ++seed) {
      const std::string program = "habits " + habit + " " + std::to_string(seed);
      const Finished plain = run_line(program);
      if (plain.status != 0) continue;  // ARKODE gives up on a few.
      const Truth own = truths_in(plain.out).at(0);
      const Tried tried = try_program(program, "");
      BOOST_TEST(tried.json["own"]["calls"] == own.calls, program);
      std::set<std::pair<std::string, double>> listed{{tried.json["own"]["table"], 1}};
      for (const nlohmann::json& run : tried.json["runs"]) {
        BOOST_TEST(listed.emplace(run["table"], run["tolerance_factor"]).second, program << run);
      }
      if (!tried.advises()) {
        const double saving = possible_saving(program, own);
        BOOST_TEST_MESSAGE(program << ": no advice, possible saving " << saving);
        // Nothing shows `try` that a program ignores the step ends that it is handed.
        const bool on_condition = habit.find("step_ends") == habit.npos &&
                                  mentions(tried.err, "no use of the states at its step ends");
        // `try` judges each of several integrators by itself, which the scan does not.
        const bool has_several = habit == "cells" || own.precise_error > 0;
        const bool for_one_integrator =
            has_several && (mentions(tried.err, "worse in the last") ||
                            mentions(tried.err, "worse in some integrator"));
        // Where a precise solve cannot be judged by itself, no advice is the right answer.
        const bool unjudged =
            own.precise_error > 0 && (mentions(tried.err, "ask for different accuracy") ||
                                      mentions(tried.err, "no reference is accurate enough"));
        const bool too_coarse = own.error > 0.1 && mentions(tried.err, "far from");
        BOOST_TEST((saving < 0.2 || on_condition || for_one_integrator || unjudged || too_coarse),
                   program << " could save " << saving);
        continue;
      }
      const Truth followed = truth_of(advised_command(tried));
      const double ratio = followed.error / own.error;
      const double ratio_at_end = followed.final_error / std::max(own.final_error, kRounding);
      BOOST_TEST_MESSAGE(program << ": " << tried.json["advice"]["table"] << " calls "
                                 << followed.calls << " of " << own.calls << ", error ratio "
                                 << ratio << ", at the end " << ratio_at_end);
      BOOST_TEST(followed.calls < own.calls, program);
      const bool gives_up_ssp =
          habit == "heun_euler" && !mentions(tried.json["advice"]["table"], "HEUN_EULER");
      BOOST_TEST(static_cast<bool>(mentions(tried.err, "strong-stability")) == gives_up_ssp,
                 program);
      BOOST_TEST(ratio <= kOtherNorm, program << " has " << ratio << " times its error");
      BOOST_TEST(ratio_at_end <= 3, program << " ends with " << ratio_at_end << " times its error");
      const double precise_ratio = followed.precise_error / std::max(own.precise_error, kRounding);
      BOOST_TEST(precise_ratio <= 2,
                 program << " has " << precise_ratio << " times its precise error");
      // Each solve's last step end lies at another time in each run, so `try` cannot compare it.
      if (habit != "two_tolerances_at_step_ends") {
        BOOST_TEST(followed.precise_final_error <= 3 * std::max(own.precise_final_error, kRounding),
                   program);
      }
      worst = std::max(worst, ratio);
      worst_at_end = std::max(worst_at_end, ratio_at_end);
      ++advised;
    }
  }
  BOOST_TEST_MESSAGE(advised << " advised, with at worst " << worst << " times the error, and "
                             << worst_at_end << " times at the end");
  BOOST_TEST(advised >= 8 * seeds);
}

BOOST_AUTO_TEST_CASE(a_habit_that_cannot_be_measured_is_told_why_within_two_runs) {
  for (const auto& [habit, reason] : kRefusedHabits) {
    for (int seed = 1; seed <= 4 * seeds_per_habit(); ++seed) {
      const std::string program = "habits " + habit + " " + std::to_string(seed);
      BOOST_TEST_INFO_SCOPE(program);
      const Tried tried = try_program(program, "");
      if (mentions(tried.err, "failed with its own table")) continue;  // ARKODE gives up on a few.
      check_no_advice(tried, 0, reason);
      BOOST_TEST(!mentions(tried.err, "[3]"));
    }
  }
}
