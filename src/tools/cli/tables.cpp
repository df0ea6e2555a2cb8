// The subcommands `list` and `show`.
#include <fmt/format.h>

#include <arkpairs/admission.hpp>
#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/interpolant.hpp>
#include <arkpairs/rk_file.hpp>

#include "harness/tableau/text.hpp"
#include "library/methods/methods.hpp"
#include "library/user_tables/conversion.hpp"
#include "library/user_tables/exact_pairs.hpp"
#include "library/versions.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/status_line.hpp"
#include "tools/cli/table_writers.hpp"

namespace arkpairs {

Pair load_table(const std::string& name_or_path) {
  return is_path(name_or_path) ? read_pair(name_or_path) : find_pair(name_or_path);
}

namespace {

struct ShowOptions {
  std::string table;
  std::optional<std::string> scale;
  bool complete = false;
  std::string format = "rk";
};

int run_list() {
  const auto print_row = [](const Pair& pair) {
    const std::optional<int>& embedded = pair.claimed_embedded_order;
    fmt::print("{:<36} {:>6}  {:<6} {}\n", pair.name, pair.tableau.stages(),
               fmt::format("{}{}", pair.claimed_order.value(),
                           embedded ? fmt::format("({})", *embedded) : ""),
               pair.source);
  };
  fmt::print("{:<36} {:>6}  {:<6} {}\n", "name", "stages", "order", "source");
  for (const std::string& name : catalogue_names()) print_row(find_pair(name));
  for (const std::string& name : arkode_table_names()) print_row(find_pair(name));
  return 0;
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    fmt::print(stderr, "arkpairs: warning: {}\n", warning);
  }
}

Proof proof_for_show(Pair pair, bool complete) {
  const StatusLine status("proving the orders");
  return complete ? diagnose(pair) : prove_for_use(pair, kWorkingDigits);
}

int run_show(const ShowOptions& options) {
  Pair pair = load_table(options.table);
  // ARKODE's tables hold rounded binary numbers. Printed as fractions, they would be read back as
  // exact, so they are printed as decimals.
  const bool is_built_in = !is_path(options.table) && !is_pair_name(options.table);
  if (is_built_in) pair = round_pair(pair, kWorkingDigits + 1);
  print_warnings(pair.warnings);

  const bool needs_proof = options.complete || options.format == "c";
  Proof proof;
  if (needs_proof || is_path(options.table)) {
    proof = proof_for_show(pair, options.complete);
    print_warnings(proof.warnings);
    if (needs_proof && !proof.broken_claims.empty()) {
      fmt::print(stderr, "arkpairs: {}\n", join(proof.broken_claims, "; "));
      return kClaimsFail;
    }
    print_warnings(proof.broken_claims);
  }
  if (options.complete) {
    pair = complete_pair(pair, proof);
    if (pair.tableau.theta.empty()) fmt::print(stderr, "arkpairs: no interpolant can be derived\n");
  }
  if (options.scale) {
    pair = rescale_estimate(pair, parse_number(*options.scale).value);
    if (pair.digits > 0) pair = round_pair(pair, pair.digits);
  }
  if (options.format == "c") {
    fmt::print("{}", format_c_arrays(pair, proof));
  } else {
    fmt::print("{}", options.format == "latex" ? format_latex(pair) : format_pair(pair));
  }
  return 0;
}

}  // namespace

void add_list(CLI::App& app, int& status) {
  app.add_subcommand("list", "List the pairs and ARKODE's explicit tables")->callback([&status] {
    status = run_list();
  });
}

void add_show(CLI::App& app, int& status) {
  auto options = std::make_shared<ShowOptions>();
  CLI::App* show = app.add_subcommand("show", "Print a table as a .rk file, as C or as LaTeX");
  show->add_option("table", options->table, kTableHelp)->required();
  show->add_option("--scale", options->scale, "Multiply the error estimate by this factor");
  show->add_flag("--complete", options->complete,
                 "Add the FSAL stage and an interpolant if missing");
  show->add_option("--format", options->format, "The form to print; default: rk")
      ->transform(CLI::IsMember({"rk", "c", "latex"}, CLI::ignore_case));
  show->callback([options, &status] { status = run_show(*options); });
}

}  // namespace arkpairs
