// The subcommands `family` and `design`, which both print a new pair.
#include <fmt/format.h>

#include <algorithm>
#include <arkpairs/design.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/properties.hpp>
#include <arkpairs/rk_file.hpp>

#include "harness/tableau/text.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/search_options.hpp"

namespace arkpairs {
namespace {

struct FamilyOptions {
  std::string type;
  std::map<std::string, std::optional<std::string>> parameters;
  std::optional<int> root;
  std::optional<std::string> name;
};

void print_generated(Pair pair, const std::optional<std::string>& name) {
  if (name) pair.name = *name;
  const Properties properties = compute_properties(pair, prove(pair));
  const Norm leading = properties.error_norms.at(0);
  const Norm next = properties.error_norms.at(1);
  fmt::print(
      "# T{} = {:.4e}, T{} = {:.4e}, max |a_ij| = {:.4g}, least weight = {:.4g}, real interval = "
      "{:.4g}\n{}",
      leading.order, leading.value, next.order, next.value, properties.largest_coefficient,
      properties.least_weight, properties.method.real_interval, format_pair(pair));
}

/// The parameters that are given, by their position in the family's list.
std::map<std::size_t, Rational> given_parameters(const Family& family, const FamilyOptions& options,
                                                 bool need_all) {
  std::map<std::size_t, Rational> given;
  for (const auto& [name, text] : options.parameters) {
    const auto found = std::find(family.parameters.begin(), family.parameters.end(), name);
    const bool taken = found != family.parameters.end();
    const bool unwanted = text && !taken;
    const bool missing = !text && taken && need_all;
    if (unwanted || missing) {
      throw Error(fmt::format("type {} {} --{}; its parameters are --{}", family.name,
                              missing ? "needs" : "does not take", name,
                              join(family.parameters, " --")));
    }
    if (!text) continue;
    try {
      given[static_cast<std::size_t>(found - family.parameters.begin())] =
          parse_number(trim(to_plain_symbols(*text))).value;
    } catch (const Error& error) {
      throw Error(fmt::format("--{}: {}", name, error.what()));
    }
  }
  return given;
}

int run_family(const FamilyOptions& options) {
  const Family& family = find_family(options.type);
  Vector<Rational> parameters;
  for (const auto& [position, value] : given_parameters(family, options, /*need_all=*/true)) {
    parameters.push_back(value);
  }
  Root root = Root::kLeastError;
  if (options.root) root = *options.root == 1 ? Root::kLower : Root::kUpper;
  print_generated(generate_pair(family, parameters, root), options.name);
  return 0;
}

/// The parameters that `options` gives are held fixed.
int run_design(const FamilyOptions& options, DesignGoal goal) {
  const Family& family = find_family(options.type);
  goal.fixed = given_parameters(family, options, /*need_all=*/false);
  const Design design = design_pair(family, goal, [&goal](int done, double best) {
    if (done % std::max(1, goal.starts / 10) != 0 && done != goal.starts) return;
    fmt::print(
        stderr, "start {}/{}: {}\n", done, goal.starts,
        std::isfinite(best) ? fmt::format("objective {:.5e}", best) : "none within the bounds yet");
  });
  fmt::print(stderr, "rounded to fractions: objective {:.5e}\n", design.objective);
  print_generated(generate_pair(family, design.parameters), options.name);
  return 0;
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

}  // namespace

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
  struct Options {
    FamilyOptions member;
    DesignGoal goal;
    SearchOptions search;
  };
  auto options = std::make_shared<Options>();
  auto& [member, goal, search] = *options;
  member.type = "AP";
  CLI::App* design = app.add_subcommand(
      "design", "Search a family, or all pairs of one size, for a small error within bounds");
  add_member_options(*design, member);
  design->option_defaults()->always_capture_default();
  std::vector<CLI::Option*> family_only{
      design->add_option("type", member.type, "The family; parameters that are given stay fixed"),
      design->add_option("--t7-weight", goal.t7_weight, "w in the objective sqrt(T6^2 + (w T7)^2)"),
      design->add_option("--max-coefficient", goal.max_coefficient, "Bound on max |a_ij|"),
      design->add_option("--min-weight", goal.min_weight, "Bound on the least weight"),
      design->add_option("--rounding-loss", goal.rounding_loss,
                         "Share of the objective that rounding may cost")};
  for (const auto& parameter : member.parameters) {
    family_only.push_back(design->get_option("--" + parameter.first));
  }
  const SharedDesignOptions shared{
      design->add_option("--min-stability", goal.min_stability,
                         "Bound on the real stability interval"),
      design->add_option(
          "--starts", goal.starts,
          fmt::format("Number of random starting points; {} with --stages", SearchGoal().starts)),
      design->add_option("--seed", goal.seed, "Seed of the starting points")};
  search.add_to(*design, family_only, shared);
  design->callback([options, &status] {
    if (options->search.chosen()) {
      print_generated(options->search.run(), options->member.name);
    } else {
      status = run_design(options->member, options->goal);
    }
  });
}

}  // namespace arkpairs
