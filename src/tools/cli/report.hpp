// Everything that `verify` finds out about one table, and its three forms.
#pragma once

#include <arkpairs/properties.hpp>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/observe.hpp"

namespace arkpairs {

struct Report {
  Pair pair;
  Proof proof;
  Properties properties;
  std::optional<std::string> type;  ///< The paper's family that the pair belongs to, if any.
  Observations observed;

  std::vector<std::string> warnings() const {
    std::vector<std::string> all = pair.warnings;
    all.insert(all.end(), proof.warnings.begin(), proof.warnings.end());
    return all;
  }
};

std::string format_text(const Report& report);

/// `unreadable` holds a message for each input that has no report.
std::string format_json(const std::vector<Report>& reports,
                        const std::vector<std::string>& unreadable);

void plot_stability_regions(const std::vector<Report>& reports, const std::string& image);

}  // namespace arkpairs
