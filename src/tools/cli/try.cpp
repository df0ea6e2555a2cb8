// The subcommand `try`: it checks the options, starts the trial, and prints the result.
#include <arkode/arkode_butcher_erk.h>
#include <fmt/format.h>

#include <arkpairs/error.hpp>
#include <filesystem>

#include "library/methods/methods.hpp"
#include "library/methods/steady_suffix.hpp"
#include "library/versions.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/try_json.hpp"
#include "tools/try/interruption.hpp"
#include "tools/try/report.hpp"
#include "tools/try/trial.hpp"

namespace arkpairs {
namespace {

constexpr int kNothingMeasured = 1;
constexpr const char* kTryExample = "arkpairs try -- ./my_simulation input.txt";

struct TryOptions {
  std::vector<std::string> tables;
  bool json = false;
  std::optional<std::string> plot;
  std::optional<double> timeout;
};

/// The name as ARKPAIRS_TABLE takes it from any folder. Throws Error if there is no such table.
std::string checked_table(const std::string& text) {
  const auto [table, steady] = split_suffix(text);
  const Pair pair = load_table(table);
  const std::string name =
      is_path(table) ? std::filesystem::absolute(table).lexically_normal().string() : pair.name;
  return steady ? name + std::string(kSteadySuffix) : name;
}

trial::Plan make_plan(const TryOptions& options) {
  trial::Plan plan;
  plan.time_limit = options.timeout;
  for (const std::string& table : options.tables) {
    const std::string name = checked_table(table);
    if (std::count(plan.tables.begin(), plan.tables.end(), name) == 0) plan.tables.push_back(name);
  }
  for (const std::string& name : arkode_table_names()) {
    const ButcherTable table{ARKodeButcherTable_LoadERKByName(name.c_str())};
    if (table) plan.built_in_tables.emplace(table_fingerprint(table.get()), name);
  }
  return plan;
}

/// A plot that cannot be written should be refused before the runs, which may take hours.
void check_plot_path(const std::filesystem::path& image) {
  const std::string type = image.extension();
  if (type != ".png" && type != ".svg" && type != ".pdf") {
    throw Error("--plot needs a file name that ends in .png, .svg or .pdf");
  }
  const std::string folder = std::filesystem::absolute(image).parent_path();
  if (access(folder.c_str(), W_OK) != 0) trial::throw_system_error("write to " + folder);
}

int run_try(const TryOptions& options, const Invocation& invocation) {
  if (invocation.command.empty()) {
    throw Error(std::string("name a program after --, as in: ") + kTryExample);
  }
  if (options.timeout && !(*options.timeout > 0)) throw Error("--timeout must be positive");
  if (options.plot) check_plot_path(*options.plot);
  const trial::Plan plan = make_plan(options);
  trial::Program program(invocation.command, invocation.environment);
  const trial::DeferredInterruption interruption;
  const trial::Result result = trial::run_trial(program, plan);

  fmt::print(stderr, "\n");
  fmt::print(options.json ? stderr : stdout, "{}", trial::format_result(result, program));
  if (options.json) fmt::print("{}\n", format_trial_json(result));
  if (options.plot && result.own.error) {
    trial::plot_result(result, *options.plot);
  } else if (options.plot) {
    fmt::print(stderr, "There are no errors to plot.\n");
  }
  return result.measured ? 0 : kNothingMeasured;
}

}  // namespace

void add_try(CLI::App& app, int& status, const Invocation& invocation) {
  auto options = std::make_shared<TryOptions>();
  CLI::App* command = app.add_subcommand("try", "Measure what your own program would gain");
  command->footer(std::string("The program and its arguments follow --, as in: ") + kTryExample +
                  "\nExit status: 0 if the program was measured, 1 if it failed or no pair can act "
                  "on it, 2 for bad arguments.");
  command
      ->add_option("--tables", options->tables,
                   "Names or table files, each perhaps with +steady, with commas between them; "
                   "by default the first runs choose them")
      ->delimiter(',')
      ->allow_extra_args(false);
  command->add_flag("--json", options->json, "Print JSON, and the report to standard error");
  command->add_option("--plot", options->plot, "Draw calls against error to a .png, .svg or .pdf");
  command->add_option("--timeout", options->timeout,
                      "Seconds that any run may take; default: a multiple of the first run's");
  command->callback([options, &status, &invocation] { status = run_try(*options, invocation); });
}

}  // namespace arkpairs
