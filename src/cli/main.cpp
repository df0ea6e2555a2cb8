#include <sundials/sundials_config.h>

#include <CLI/CLI.hpp>
#include <arkpairs/design.hpp>
#include <arkpairs/error.hpp>
#include <cstdio>

#include "cli/commands.hpp"
#include "support/program.hpp"

namespace arkpairs {
namespace {

constexpr const char* kTableHelp = "A pair's name, the name of an ARKODE table, or a .rk file";

void add_show(CLI::App& app, int& status) {
  auto options = std::make_shared<ShowOptions>();
  CLI::App* show = app.add_subcommand("show", "Print a table as a .rk file");
  show->add_option("table", options->table, kTableHelp)->required();
  show->add_option("--scale", options->scale, "Multiply the error estimate by this factor");
  show->add_flag("--complete", options->complete,
                 "Add the FSAL stage and an interpolant if missing");
  show->callback([options, &status] { status = run_show(*options); });
}

void add_verify(CLI::App& app, int& status) {
  auto options = std::make_shared<VerifyOptions>();
  CLI::App* verify = app.add_subcommand("verify", "Prove order and stability");
  verify->footer("Exit status: 0 if the claims hold, 1 if not, 2 if an input cannot be read.");
  verify->add_option("tables", options->tables,
                     std::string(kTableHelp) + "; default: the catalogue");
  verify->add_flag("--all", options->all, "Include the whole catalogue");
  verify->add_flag("--json", options->json, "Print JSON");
  verify->add_option("--plot", options->plot, "Draw the stability regions to a .png, .svg or .pdf");
  verify->add_option("--tolerance", options->tolerance,
                     "Largest residual that counts as 0; default: from the digits given");
  verify->callback([options, &status] { status = run_verify(*options); });
}

std::string describe_families() {
  std::string text = "Types and their parameters:";
  for (const Family& family : families()) {
    text += "\n  " + family.name + std::string(10 - family.name.size(), ' ');
    for (const std::string& parameter : family.parameters) text += " --" + parameter;
  }
  return text;
}

void add_member_options(CLI::App& command, FamilyOptions& options) {
  command.footer(describe_families());
  for (const std::string name : {"c2", "c3", "c4", "c5", "c6", "cp3"}) {
    command
        .add_option("--" + name, options.parameters[name],
                    name == "cp3" ? "c'3 = a32 c2" : "A node")
        ->type_name("NUMBER");
  }
  command.add_option("--name", options.name, "The name to give the pair");
}

void add_family(CLI::App& app, int& status) {
  auto options = std::make_shared<FamilyOptions>();
  CLI::App* family = app.add_subcommand("family", "Print a member of one of the paper's families");
  family->add_option("type", options->type, "The family")->required();
  add_member_options(*family, *options);
  family
      ->add_option("--root", options->root,
                   "BP: 1 for the lower c5, 2 for the upper; default: lesser T6")
      ->check(CLI::Range(1, 2));
  family->callback([options, &status] { status = run_family(*options); });
}

void add_design(CLI::App& app, int& status) {
  auto options = std::make_shared<std::pair<FamilyOptions, DesignGoal>>();
  auto& [member, goal] = *options;
  member.type = "AP";
  CLI::App* design = app.add_subcommand(
      "design", "Search a family for a small error; given parameters stay fixed");
  add_member_options(*design, member);
  design->option_defaults()->always_capture_default();
  design->add_option("type", member.type, "The family");
  design->add_option("--t7-weight", goal.t7_weight, "w in the objective sqrt(T6^2 + (w T7)^2)");
  design->add_option("--max-coefficient", goal.max_coefficient, "Bound on max |a_ij|");
  design->add_option("--min-weight", goal.min_weight, "Bound on the least weight");
  design->add_option("--min-stability", goal.min_stability, "Bound on the real stability interval");
  design->add_option("--rounding-loss", goal.rounding_loss,
                     "Share of the objective that rounding may cost");
  design->add_option("--starts", goal.starts, "Number of random starting points");
  design->add_option("--seed", goal.seed, "Seed of the starting points");
  design->callback([options, &status] { status = run_design(options->first, options->second); });
}

int run_command_line(int argc, char** argv) {
  int status = 0;
  CLI::App app("Embedded Runge-Kutta pairs for SUNDIALS/ARKODE", "arkpairs");
  app.set_version_flag("--version", "arkpairs " ARKPAIRS_VERSION " for SUNDIALS " SUNDIALS_VERSION);
  app.require_subcommand(1);
  app.failure_message(CLI::FailureMessage::help);
  app.add_subcommand("list", "List the pairs and ARKODE's explicit tables")->callback([&status] {
    status = run_list();
  });
  add_show(app, status);
  add_verify(app, status);
  app.add_subcommand("table2", "Compute the paper's Table 2")->callback([&status] {
    status = run_table2();
  });
  add_family(app, status);
  add_design(app, status);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUnreadable;
  }
  if (std::fflush(stdout) != 0) throw Error("cannot write the output");
  return status;
}

}  // namespace
}  // namespace arkpairs

int main(int argc, char** argv) {
  return arkpairs::run_main("arkpairs", arkpairs::kUnreadable,
                            [&] { return arkpairs::run_command_line(argc, argv); });
}
