#include <fmt/format.h>

#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/families.hpp>

#include "cli/commands.hpp"
#include "cli/report.hpp"

namespace arkpairs {
namespace {

Report examine(const Pair& pair, std::optional<double> tolerance) {
  const Proof proof = prove(pair, tolerance);
  return {pair, proof, compute_properties(pair, proof), classify(pair, proof),
          observe(pair, proof)};
}

}  // namespace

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
      const Report& report = reports.emplace_back(examine(load_table(table), options.tolerance));
      if (!report.proof.broken_claims.empty()) ++failed;
      if (!options.json) fmt::print("{}{}", reports.size() > 1 ? "\n" : "", format_text(report));
    } catch (const Error& error) {
      fmt::print(stderr, "arkpairs: {}\n", unreadable.emplace_back(error.what()));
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

}  // namespace arkpairs
