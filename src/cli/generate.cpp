// `family` and `design`.
#include <fmt/format.h>

#include <algorithm>
#include <arkpairs/design.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/properties.hpp>
#include <arkpairs/rk_file.hpp>

#include "cli/commands.hpp"
#include "tableau/text.hpp"

namespace arkpairs {
namespace {

void print_generated(Pair pair, const std::optional<std::string>& name) {
  if (name) pair.name = *name;
  const Properties properties = compute_properties(pair, prove(pair));
  fmt::print(
      "# T6 = {:.4e}, T7 = {:.4e}, max |a_ij| = {:.4g}, least weight = {:.4g}, real interval = "
      "{:.4g}\n{}",
      properties.error_norms.at(0).value, properties.error_norms.at(1).value,
      properties.largest_coefficient, properties.least_weight, properties.method.real_interval,
      format_pair(pair));
}

/// The parameters that are given, by their position in the family's list.
std::map<std::size_t, Rational> given_parameters(const Family& family, const FamilyOptions& options,
                                                 bool need_all) {
  std::map<std::size_t, Rational> given;
  for (const auto& [name, text] : options.parameters) {
    const auto found = std::find(family.parameters.begin(), family.parameters.end(), name);
    const bool taken = found != family.parameters.end();
    if (text ? !taken : taken && need_all) {
      throw Error(fmt::format("type {} {} --{}; its parameters are --{}", family.name,
                              taken ? "needs" : "does not take", name,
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

}  // namespace

int run_family(const FamilyOptions& options) {
  const Family& family = find_family(options.type);
  Vector<Rational> parameters;
  for (const auto& [position, value] : given_parameters(family, options, true))
    parameters.push_back(value);
  Root root = Root::kLeastError;
  if (options.root) root = *options.root == 1 ? Root::kLower : Root::kUpper;
  print_generated(generate_pair(family, parameters, root), options.name);
  return 0;
}

int run_design(const FamilyOptions& options, DesignGoal goal) {
  const Family& family = find_family(options.type);
  goal.fixed = given_parameters(family, options, false);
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

}  // namespace arkpairs
