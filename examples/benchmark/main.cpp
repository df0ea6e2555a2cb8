// Wall time: ARKODE's tables, the pairs, the fast vector and Boost.odeint.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <arkpairs/error.hpp>

#include "benchmark/sections.hpp"
#include "benchmark/timing.hpp"
#include "tools/support/program.hpp"

namespace arkpairs {
namespace {

int benchmark(int argc, char** argv) {
  std::vector<std::string> sections{"steps", "plei", "nbody", "advection"};
  std::vector<std::size_t> sizes{1000, 10000, 100000, 2000000};
  int rounds = 3;
  CLI::App app("Time ARKODE's tables, the pairs, the fast vector and Boost.odeint");
  app.option_defaults()->delimiter(',')->always_capture_default();
  app.add_option("--sections", sections)->check(CLI::IsMember(sections));
  app.add_option("--sizes", sizes, "Unknowns of the advection problem: multiples of 1000")
      ->check(CLI::Range(1000, 100000000));
  app.add_option("--rounds", rounds, "Turns per contender")->check(CLI::Range(1, 1000));
  CLI11_PARSE(app, argc, argv);
  for (const std::size_t size : sizes) {
    if (size % 1000 != 0) throw Error(fmt::format("the size {} is not a multiple of 1000", size));
  }

  stay_on_one_core();
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  fmt::print("SUNDIALS {}; medians of {} rounds\n", SUNDIALS_VERSION, rounds);
  for (const std::string& section : sections) {
    if (section == "steps") {
      report_step_costs(sizes, rounds);
    } else if (section == "advection") {
      for (const std::size_t size : sizes) {
        const int end = size <= 100000 ? 320 : 40;  // Keeps the largest runs to seconds.
        report_equal_error(advection_workload(size, end), advection_workload(1000, end), rounds);
      }
    } else {
      const Workload workload = section == "plei" ? pleiades_workload() : n_body_workload();
      report_equal_error(workload, workload, rounds);
    }
  }
  return 0;
}

}  // namespace
}  // namespace arkpairs

int main(int argc, char** argv) {
  return arkpairs::run_main("benchmark", 1, [&] { return arkpairs::benchmark(argc, argv); });
}
