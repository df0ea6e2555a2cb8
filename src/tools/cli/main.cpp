#include <sundials/sundials_config.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <arkpairs/error.hpp>
#include <cstdio>

#include "tools/cli/commands.hpp"
#include "tools/support/program.hpp"
#include "tools/try/process.hpp"

namespace arkpairs {
namespace {

/// Takes what follows `try ... --` away from CLI11, which would split an argument such as [1,2].
Invocation take_invocation(int& argc, char** argv) {
  Invocation invocation{{}, trial::current_environment()};
  if (argc < 2 || std::string_view(argv[1]) != "try") return invocation;
  char** const end = argv + argc;
  char** const dashes = std::find(argv, end, std::string_view("--"));
  if (dashes != end) invocation.command.assign(dashes + 1, end);
  argc = static_cast<int>(dashes - argv);
  return invocation;
}

int run_command_line(int argc, char** argv, const Invocation& invocation) {
  int status = 0;
  CLI::App app("Embedded Runge-Kutta pairs for SUNDIALS/ARKODE", "arkpairs");
  app.set_version_flag("--version", "arkpairs " ARKPAIRS_VERSION " for SUNDIALS " SUNDIALS_VERSION);
  app.require_subcommand(1);
  app.failure_message(CLI::FailureMessage::help);
  add_try(app, status, invocation);
  add_list(app, status);
  add_show(app, status);
  add_verify(app, status);
  add_table2(app, status);
  add_family(app, status);
  add_design(app, status);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    // CLI11 throws for --help and --version too, and then its status is 0.
    const int parser_status = app.exit(error);
    return parser_status == 0 ? 0 : kUnreadable;
  }
  const int flush_result = std::fflush(stdout);
  if (flush_result != 0) throw Error("cannot write the output");
  return status;
}

}  // namespace
}  // namespace arkpairs

int main(int argc, char** argv) {
  const arkpairs::Invocation invocation = arkpairs::take_invocation(argc, argv);
  return arkpairs::run_main("arkpairs", arkpairs::kUnreadable,
                            [&] { return arkpairs::run_command_line(argc, argv, invocation); });
}
