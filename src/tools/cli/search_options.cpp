#include "tools/cli/search_options.hpp"

#include <fmt/format.h>

#include <cmath>

namespace arkpairs {
namespace {

void print_status(const SearchStatus& status, int starts) {
  if (status.out_of_work) {
    fmt::print(stderr, "the limit on the work ends the search; --effort raises it\n");
  } else if (std::isfinite(status.best)) {
    fmt::print(stderr, "start {}/{}: objective {:.5e}, reached by {}\n", status.starts_done, starts,
               status.best, status.starts_at_best);
  } else {
    fmt::print(stderr, "start {}/{}: no pair yet\n", status.starts_done, starts);
  }
}

}  // namespace

void SearchOptions::add_to(CLI::App& design, const std::vector<CLI::Option*>& family_only,
                           const SharedDesignOptions& shared) {
  shared_ = shared;
  const auto add = [&](const char* name, auto& value, const char* help) {
    CLI::Option* option = design.add_option(name, value, help)->group("Without a family");
    // Every later option needs the first, which is --stages.
    if (!options_.empty()) option->needs(options_.front());
    options_.push_back(option);
    return option;
  };
  CLI::Option* stages = add("--stages", goal_.stages,
                            "Search all pairs of this many stages, the FSAL stage included");
  CLI::Option* order = add("--order", goal_.order, "The method's");
  stages->default_str("");
  order->default_str("");
  stages->needs(order);
  for (CLI::Option* option : family_only) stages->excludes(option);
  add("--embedded-order", embedded_order_, "Default: the method's less 1");
  add("--interpolant-order", interpolant_order_, "Default: the embedding's; 0 for none");
  add("--next-order-weight", goal_.next_order_weight, "Of the errors one order above the leading");
  add("--interpolant-weight", goal_.interpolant_weight, "Of the interpolant's errors");
  add("--size-weight", goal_.size_weight, "Of the coefficients themselves");
  add("--min-node", goal_.min_node, "Bound on the nodes after the first");
  add("--max-gap", goal_.max_gap, "Bound on the largest gap between nodes");
  add("--min-nonnegative", goal_.min_nonnegative,
      "The step up to which the interpolant of y' = -y stays non-negative");
  add("--estimator-norm", estimator_norm_,
      "The estimate's leading norm; default: after Dormand-Prince's");
  add("--max-jump-ratio", goal_.max_jump_ratio,
      "Bound on the error over the estimate, for a jump in f anywhere in a step");
  add("--max-decay-ratio", goal_.max_decay_ratio,
      "The same for steps on y' = -y near and beyond the stability limit");
  options_.push_back(
      design
          .add_flag("--method-first", goal_.method_first,
                    "Choose the method without those ratios and the interpolant's sign, and then "
                    "its estimate and interpolant with them")
          ->group(stages->get_group())
          ->needs(stages));
  add("--effort", goal_.effort, "Factor on the limit on the work");
}

Pair SearchOptions::run() const {
  SearchGoal goal = goal_;
  goal.embedded_order = embedded_order_.value_or(std::max(goal.order, 1) - 1);
  goal.interpolant_order = interpolant_order_.value_or(goal.embedded_order);
  goal.estimator_norm = estimator_norm_.value_or(default_estimator_norm(goal.embedded_order));
  if (*shared_.min_stability) goal.min_stability = shared_.min_stability->as<double>();
  if (*shared_.starts) goal.starts = shared_.starts->as<int>();
  if (*shared_.seed) goal.seed = shared_.seed->as<unsigned>();
  auto [pair, rounded] =
      search_pair(goal, [&goal](const SearchStatus& status) { print_status(status, goal.starts); });
  if (!rounded) {
    fmt::print(stderr,
               "the free unknowns were not rounded, so other machines may print other digits\n");
  }

  pair.source = command_line();
  return std::move(pair);
}

std::string SearchOptions::command_line() const {
  std::string line = "arkpairs design";
  std::vector<CLI::Option*> all = options_;
  all.insert(all.end(), {shared_.min_stability, shared_.starts, shared_.seed});
  for (const CLI::Option* option : all) {
    if (!*option) continue;
    const bool takes_value = option->get_expected_max() > 0;
    if (takes_value) {
      line += fmt::format(" {} {}", option->get_name(), option->results().back());
    } else if (option->as<bool>()) {
      line += " " + option->get_name();
    }
  }
  return line;
}

}  // namespace arkpairs
