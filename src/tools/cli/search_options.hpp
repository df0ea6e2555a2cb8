// `design --stages`: the search among all pairs of one size.
#pragma once

#include <CLI/CLI.hpp>
#include <vector>

#include "tools/design/search.hpp"

namespace arkpairs {

/// The options of `design` that serve both this search and that within a family.
struct SharedDesignOptions {
  CLI::Option* min_stability;
  CLI::Option* starts;
  CLI::Option* seed;
};

class SearchOptions {
 public:
  /// The options in `family_only` cannot be given with --stages.
  void add_to(CLI::App& design, const std::vector<CLI::Option*>& family_only,
              const SharedDesignOptions& shared);

  /// Whether --stages was given.
  bool chosen() const { return options_.front()->count() > 0; }

  /// Shows its progress on standard error. The pair's source is the command that repeats the
  /// search.
  Pair run() const;

 private:
  std::string command_line() const;

  SearchGoal goal_;
  std::optional<int> embedded_order_;
  std::optional<int> interpolant_order_;
  std::optional<double> estimator_norm_;
  SharedDesignOptions shared_{};
  std::vector<CLI::Option*> options_;  ///< The first is --stages.
};

}  // namespace arkpairs
