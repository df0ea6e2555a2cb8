// The subcommand `verify`.
#include <fmt/format.h>

#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/families.hpp>

#include "tools/cli/commands.hpp"
#include "tools/cli/report.hpp"
#include "tools/cli/status_line.hpp"

namespace arkpairs {
namespace {

struct VerifyOptions {
  std::vector<std::string> tables;
  bool all = false;
  bool json = false;
  std::optional<std::string> plot;
  std::optional<double> tolerance;
};

Report examine(const Pair& pair, std::optional<double> tolerance) {
  StatusLine status("proving the orders");
  const Proof proof = diagnose(pair, tolerance, [&status](int order, double part) {
    status.set(fmt::format("checking the conditions of order {}: {:.0f}%", order, 100 * part));
  });
  status.set("finding the error norms and the stability intervals");
  const Properties properties = compute_properties(pair, proof);
  status.set("running the table in ARKODE");
  return {pair, proof, properties, classify(pair, proof), observe(pair, proof)};
}

int run_verify(const VerifyOptions& options) {
  std::vector<std::string> tables = options.tables;
  if (options.all || tables.empty()) {
    tables.insert(tables.begin(), catalogue_names().begin(), catalogue_names().end());
  }
  std::vector<Report> reports;
  std::vector<std::string> unreadable;
  std::size_t failed = 0;
  for (const std::string& table : tables) {
    try {
      reports.push_back(examine(load_table(table), options.tolerance));
      const Report& report = reports.back();
      if (!report.proof.broken_claims.empty()) ++failed;
      if (!options.json) fmt::print("{}{}", reports.size() > 1 ? "\n" : "", format_text(report));
    } catch (const Error& error) {
      unreadable.emplace_back(error.what());
      fmt::print(stderr, "arkpairs: {}\n", error.what());
    }
  }
  if (options.json) {
    fmt::print("{}\n", format_json(reports, unreadable));
  } else if (tables.size() > 1) {
    fmt::print("\nThe claims hold for {} of {} tables.\n", reports.size() - failed, tables.size());
  }
  if (options.plot && !reports.empty()) plot_stability_regions(reports, *options.plot);
  if (!unreadable.empty()) return kUnreadable;
  return failed == 0 ? 0 : kClaimsFail;
}

}  // namespace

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

}  // namespace arkpairs
