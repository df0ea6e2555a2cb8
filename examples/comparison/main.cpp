// Compares the pairs with ARKODE's built-in tables: at equal error, at equal tolerance, and on
// rough problems.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>

#include "comparison/output.hpp"
#include "library/methods/steady_suffix.hpp"
#include "tools/support/program.hpp"
#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

struct ComparisonOptions {
  std::vector<std::string> problems{"DETEST", "PLEI", "AREN"};
  std::vector<std::string> tables;
  std::vector<double> tolerances;
  std::vector<double> errors = Study().errors;
  std::string stepper = "both";
  int outputs = 200;
  std::string directory = "results";
  bool figure3 = false;
  bool rough = false;
  bool no_plots = false;
};

bool is_known_pair(std::string name) {
  std::transform(name.begin(), name.end(), name.begin(),
                 [](unsigned char c) { return std::toupper(c); });
  for (int i = 0; i < ARKPairsGetNumPairs(); ++i) {
    if (ARKPairsGetPairName(i) == name || ARKPairsGetPairName(i) == "ARKPAIRS_" + name) return true;
  }
  return false;
}

/// The full name under which a table, or a table file, is selected.
std::string selectable_table(const std::string& table) {
  if (table.find_first_of("./") != std::string::npos ||
      (!is_known_pair(table) && std::filesystem::is_regular_file(table))) {
    const std::string stem = std::filesystem::path(table).stem().string();
    const std::string new_name = "FILE_" + stem;
    check_flag(
        ARKPairsRegisterFile(is_known_pair(stem) ? new_name.c_str() : nullptr, table.c_str()),
        "ARKPairsRegisterFile");
    return ARKPairsGetPairName(ARKPairsGetNumPairs() - 1);
  }
  Solver solver(Stepper::kErk, [](sunrealtype, N_Vector, N_Vector, void*) { return 0; }, nullptr, 0,
                {0});
  solver.select(table);
  const char* pair = ARKPairsGetSelectedPair(solver.memory());
  return pair == nullptr ? table : pair;
}

std::string selectable_name(const std::string& text) {
  const auto [table, steady] = split_suffix(text);
  return selectable_table(table).append(steady ? kSteadySuffix : "");
}

Study plan_study(const ComparisonOptions& options) {
  Study study;
  study.problems = choose_problems(options.problems);
  study.tables =
      options.tables.empty() ? built_in_rivals() : std::vector<std::string>{kBaselineTable};
  for (int i = 0; options.tables.empty() && i < ARKPairsGetNumPairs(); ++i)
    study.tables.emplace_back(ARKPairsGetPairName(i));
  for (const std::string& table : options.tables) {
    const std::string name = selectable_name(table);
    if (std::count(study.tables.begin(), study.tables.end(), name) == 0)
      study.tables.push_back(name);
  }
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    if (options.stepper == (stepper == Stepper::kArk ? "erk" : "ark")) continue;
    study.modes.push_back({stepper, 0});
    if (options.outputs > 0) study.modes.push_back({stepper, options.outputs});
  }
  if (!options.tolerances.empty()) study.tolerances = options.tolerances;
  study.errors = options.errors;
  return study;
}

void run_comparison(const ComparisonOptions& options) {
  const Study study = plan_study(options);
  std::filesystem::create_directories(options.directory);
  if (options.figure3) {
    draw_figure3(options.directory);
    fmt::print("Wrote figure3.png and figure3.csv to {}\n", options.directory);
    return;
  }
  if (options.rough) {
    report_rough_problems(study.tables, options.stepper == "ark" ? Stepper::kArk : Stepper::kErk,
                          options.tolerances, options.directory);
    fmt::print("\nWrote rough.csv to {}\n", options.directory);
    return;
  }
  std::size_t done = 0;
  const Results results = run_study(study, [&](const Problem& problem) {
    fmt::print(stderr, "[{}/{}] {}\n", ++done, study.problems.size(), problem.name);
  });
  print_ranking(study, results);
  print_equal_tolerance(study, results);
  write_csv(study, results, options.directory);
  if (!options.no_plots) draw_plots(study, results, options.directory);
  fmt::print("\nWrote runs.csv, ranking.csv, equal_tolerance.csv{} to {}\n",
             options.no_plots ? "" : " and the plots", options.directory);
}

int compare(int argc, char** argv) {
  ComparisonOptions options;
  const CLI::Range unit_interval(1e-30, 1.0);
  CLI::App app("Compare the pairs with ARKODE's built-in tables at equal achieved error");
  app.option_defaults()->delimiter(',');
  app.add_option("--problems", options.problems,
                 "Names (A1, PLEI, ...) or groups (DETEST, ORBITS, EXTRA, UNSEEN)")
      ->capture_default_str();
  app.add_option("--tables", options.tables,
                 "Names or table files, each perhaps with +steady; default: all pairs and ARKODE's "
                 "from order 5 up");
  app.add_option("--tolerances", options.tolerances, "Default: 1e-2 to 1e-13, four per decade")
      ->check(unit_interval);
  app.add_option("--errors", options.errors, "Achieved errors at which to compare")
      ->check(unit_interval)
      ->capture_default_str();
  app.add_option("--stepper", options.stepper)
      ->transform(CLI::IsMember({"ark", "erk", "both"}, CLI::ignore_case))
      ->capture_default_str();
  app.add_option("--outputs", options.outputs, "Dense outputs per run; 0 leaves those runs out")
      ->check(CLI::Range(0, 100000))
      ->capture_default_str();
  app.add_option("--output-dir", options.directory)->delimiter('\0')->capture_default_str();
  app.add_flag("--no-plots", options.no_plots, "Do not run gnuplot");
  app.add_flag("--figure3", options.figure3, "Redraw the paper's Figure 3 instead");
  app.add_flag("--rough", options.rough,
               "Sweep the rough problems instead, in ERKStep unless --stepper is ark")
      ->excludes("--figure3", "--problems", "--errors", "--outputs");
  CLI11_PARSE(app, argc, argv);
  run_comparison(options);
  return 0;
}

}  // namespace
}  // namespace arkpairs

int main(int argc, char** argv) {
  return arkpairs::run_main("compare", 1, [&] { return arkpairs::compare(argc, argv); });
}
