// `try`: its options, its tables and its JSON. src/try does the rest.
#include <arkode/arkode_butcher_erk.h>
#include <fmt/format.h>

#include <arkpairs/error.hpp>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "arkode/methods/methods.hpp"
#include "arkode/methods/steady_suffix.hpp"
#include "arkode/versions.hpp"
#include "cli/commands.hpp"
#include "try/interruption.hpp"
#include "try/report.hpp"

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

/// As ARKPAIRS_TABLE takes it, from any folder.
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
    if (const ButcherTable table{ARKodeButcherTable_LoadERKByName(name.c_str())}) {
      plan.built_in_tables.emplace(table_fingerprint(table.get()), name);
    }
  }
  return plan;
}

nlohmann::ordered_json measurement_json(const trial::Measurement& run) {
  const auto or_null = [](std::optional<double> number) {
    return number ? nlohmann::ordered_json(*number) : nullptr;
  };
  return {{"table", run.setting.table},  {"tolerance_factor", run.setting.factor},
          {"calls", run.calls},          {"seconds", run.seconds},
          {"error", or_null(run.error)}, {"final_error", or_null(run.final_error)}};
}

std::string result_json(const trial::Result& result) {
  nlohmann::ordered_json json{{"own", measurement_json(result.own)},
                              {"runs", nlohmann::ordered_json::array()},
                              {"advice", nullptr},
                              {"accelerate", result.advice && result.advice->setting.accelerate}};
  json["own"].erase("tolerance_factor");
  for (const trial::Measurement& run : result.runs) {
    const bool advised = result.advice && result.advice->setting.table == run.setting.table &&
                         result.advice->setting.factor == run.setting.factor;
    json["runs"].push_back(measurement_json(advised ? *result.advice : run));
    if (advised) json["advice"] = json["runs"].back();
  }
  return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

/// Before the runs, which may take hours.
void check_plot_path(const std::filesystem::path& image) {
  const std::string type = image.extension();
  if (type != ".png" && type != ".svg" && type != ".pdf") {
    throw Error("--plot needs a file name that ends in .png, .svg or .pdf");
  }
  const std::string folder = std::filesystem::absolute(image).parent_path();
  if (access(folder.c_str(), W_OK) != 0) trial::throw_system_error("write to " + folder);
}

int run_try(const TryOptions& options, const Invocation& invocation) {
  if (invocation.command.empty())
    throw Error(std::string("name a program after --, as in: ") + kTryExample);
  if (options.timeout && !(*options.timeout > 0)) throw Error("--timeout must be positive");
  if (options.plot) check_plot_path(*options.plot);
  const trial::Plan plan = make_plan(options);
  trial::Program program(invocation.command, invocation.environment);
  const trial::DeferredInterruption interruption;
  const trial::Result result = trial::run_trial(program, plan);

  fmt::print(stderr, "\n");
  fmt::print(options.json ? stderr : stdout, "{}", trial::format_result(result, program));
  if (options.json) fmt::print("{}\n", result_json(result));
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
                  "on it, 2 for "
                  "bad arguments.");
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
