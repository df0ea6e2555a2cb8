#include <fmt/format.h>

#include <algorithm>
#include <arkpairs/error.hpp>

#include "benchmark/contenders.hpp"
#include "benchmark/sections.hpp"
#include "benchmark/timing.hpp"
#include "comparison/study.hpp"

namespace arkpairs {
namespace {

/// The first is the baseline, and the last is odeint.
std::vector<Contender> all_contenders() {
  std::vector<Contender> contenders{{Route::kStock, Stepper::kArk, kBaselineTable, false}};
  contenders.push_back({Route::kStock, Stepper::kErk, kBaselineTable, false});
  const std::vector<std::string> known = arkode_table_names();
  for (const char* table : {"ARKODE_DORMAND_PRINCE_7_4_5", "ARKODE_CASH_KARP_6_4_5",
                            "ARKODE_VERNER_9_5_6", "ARKODE_VERNER_13_7_8"}) {
    if (std::count(known.begin(), known.end(), table) > 0)
      contenders.push_back({Route::kStock, Stepper::kErk, table, true});
  }
  contenders.push_back({Route::kByName, Stepper::kErk, "TUNED6", false});
  for (const char* pair : {"TUNED7+steady", "TUNED6", "TUNED6+steady", "STEPANOV_AP"}) {
    for (const Stepper stepper : {Stepper::kErk, Stepper::kArk})
      contenders.push_back({Route::kByName, stepper, pair, true});
  }
  contenders.push_back({Route::kOdeint});
  return contenders;
}

/// The error is the largest over the outputs. The time spent on finding it is not counted.
Measurement measure_run(const Contender& contender, const Workload& workload, double tolerance,
                        int outputs) {
  Measurement run;
  double checking = 0;
  const Observer observe = [&](double t, const sunrealtype* y) {
    checking += seconds_for([&] { run.error = std::max(run.error, workload.error(t, y)); });
  };
  run.seconds = seconds_for([&] {
    run.calls = static_cast<double>(solve(contender, workload, tolerance, outputs, observe));
  });
  run.seconds -= checking;
  return run;
}

double tolerance_for_target(const Contender& contender, const Workload& workload, int outputs) {
  std::vector<Sample> samples;
  for (const double tolerance : tolerance_range(1e-2, 1e-13, 3)) {
    const Measurement run = measure_run(contender, workload, tolerance, outputs);
    samples.push_back({tolerance, run.error, run.calls});
  }
  const std::optional<double> tolerance =
      at_equal_error(samples, workload.target_error, &Sample::tolerance);
  if (!tolerance)
    throw Error(contender.label() + " does not reach the target error on " + workload.name);
  // The error is not smooth in the tolerance: take the nearest that comes within 15% of the target.
  // Where it jumps past that range, take the loosest that is more accurate.
  double safe = 0;
  for (int i = 0; i <= 80; ++i) {
    const double nearby = *tolerance * std::pow(1.04, i % 2 == 0 ? i / 2 : -(i + 1) / 2);
    const double share =
        measure_run(contender, workload, nearby, outputs).error / workload.target_error;
    if (std::abs(share - 1) < 0.15) return nearby;
    if (share < 1) safe = std::max(safe, nearby);
  }
  if (safe == 0) throw Error(contender.label() + " misses the target error on " + workload.name);
  return safe;
}

/// Short runs are repeated for a twentieth of a second, unobserved.
Measurement time_run(const Contender& contender, const Workload& workload, double tolerance,
                     int outputs) {
  constexpr double kLongEnough = 0.05;
  Measurement run = measure_run(contender, workload, tolerance, outputs);
  const int repeats = static_cast<int>(kLongEnough / run.seconds);
  if (repeats == 0) return run;
  run.seconds =
      seconds_for([&] {
        for (int i = 0; i < repeats; ++i)
          solve(contender, workload, tolerance, outputs, [](double, const sunrealtype*) {});
      }) /
      repeats;
  return run;
}

}  // namespace

void report_equal_error(const Workload& workload, const Workload& calibration, int rounds) {
  const std::vector<Contender> contenders = all_contenders();
  for (const int outputs : {0, workload.outputs}) {
    std::vector<double> tolerances;
    tolerances.reserve(contenders.size());
    for (const Contender& contender : contenders)
      tolerances.push_back(tolerance_for_target(contender, calibration, outputs));
    std::vector<Measurement> runs(contenders.size());
    std::vector<std::vector<double>> times(contenders.size());
    for (int round = 0; round < rounds; ++round) {
      for (std::size_t i = 0; i < contenders.size(); ++i) {
        runs[i] = in_child_process(
            [&] { return time_run(contenders[i], workload, tolerances[i], outputs); });
        times[i].push_back(runs[i].seconds);
      }
    }
    fmt::print(
        "\n{} to t = {}, {} unknowns, {} outputs, target error {:.0e}\n{:<49} {:>8} {:>6} {:>10} "
        "{:>9} {:>9} "
        "{:>8}\n",
        workload.name, workload.end, workload.unknowns, outputs, workload.target_error, "", "error",
        "calls", "ms", "/ first", "/ odeint", "peak MB");
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      fmt::print("{:<49} {:>8.1e} {:>6} {:>10.3f} {:>9.2f} {:>9.2f} {:>8.0f}\n",
                 contenders[i].label(), runs[i].error, runs[i].calls, 1e3 * median(times[i]),
                 median_ratio(times[i], times.front()), median_ratio(times[i], times.back()),
                 runs[i].peak_megabytes);
    }
  }
}

}  // namespace arkpairs
