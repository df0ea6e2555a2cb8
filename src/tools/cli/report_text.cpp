#include <fmt/format.h>

#include "tools/cli/report.hpp"

namespace arkpairs {
namespace {

std::string yes_or_no(bool value) { return value ? "yes" : "no"; }

/// One line of the report, or nothing if there is no value.
std::string labelled(std::string_view label, const std::string& value) {
  return value.empty() ? "" : fmt::format("  {:<24}{}\n", label, value);
}

std::string describe_order(const ProvedOrder& proved, std::optional<int> claimed) {
  return fmt::format("{}{}{}", proved.failure ? "" : "at least ", proved.order,
                     claimed ? fmt::format(" (claimed: {})", *claimed) : "");
}

std::string describe_norms(const std::vector<Norm>& norms, std::string_view symbol) {
  std::vector<std::string> parts;
  parts.reserve(norms.size());
  for (const Norm& norm : norms) {
    parts.push_back(fmt::format("{}{} = {:.6e}", symbol, norm.order, norm.value));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string describe_polynomial(const Stability& stability) {
  constexpr std::size_t kLongestFraction = 24;
  std::string text = "1";
  for (std::size_t k = 1; k < stability.polynomial.size(); ++k) {
    const double value = stability.polynomial[k];
    std::string size = fmt::format("{:.10g}", std::abs(value));
    if (k < stability.exact_polynomial.size() &&
        stability.exact_polynomial[k].size() <= kLongestFraction) {
      size = stability.exact_polynomial[k].substr(value < 0 ? 1 : 0);
    }
    text += fmt::format(" {} {}z{}", value < 0 ? '-' : '+', size == "1" ? "" : size + " ",
                        k == 1 ? "" : fmt::format("^{}", k));
  }
  return text;
}

std::string stability_lines(const std::string& which, const Stability& stability) {
  return labelled("R(z), " + which, describe_polynomial(stability)) +
         labelled("  stability intervals",
                  fmt::format("real {:.6f}, imaginary {:.6f}", stability.real_interval,
                              stability.imaginary_interval));
}

std::string describe_arithmetic(const Report& report) {
  const Proof& proof = report.proof;
  if (proof.tolerance == 0) return "exact";
  const int digits = report.pair.digits;
  if (proof.close_residual && digits == 0) {
    return fmt::format("close fractions, tolerance {:.1e}", proof.tolerance);
  }
  const bool varies = proof.largest_allowed != proof.tolerance;
  std::string text = fmt::format("tolerance {}{:.1e}", varies ? "by condition, up to " : "",
                                 proof.largest_allowed);
  if (digits != 0) text += fmt::format(" ({}{} digits given)", varies ? "at most " : "", digits);
  return text;
}

std::string order_lines(const Report& report) {
  const Proof& proof = report.proof;
  std::string text = labelled("arithmetic", describe_arithmetic(report));
  text += labelled("method order", describe_order(proof.method, report.pair.claimed_order));
  text += labelled("embedded order",
                   proof.embedding
                       ? describe_order(*proof.embedding, report.pair.claimed_embedded_order)
                       : "no embedding");
  if (!proof.interpolant) return text + labelled("interpolant order", "no interpolant");
  const InterpolantProof& dense = *proof.interpolant;
  std::string continuity = dense.continuous ? "C0" : "not continuous";
  if (dense.differentiable) continuity = "C1";
  text += labelled(
      "interpolant order",
      fmt::format("{}, degree {}, {}", describe_order(dense.proved, {}), dense.degree, continuity));
  if (const std::optional<Norm>& peak = report.properties.interpolant_peak_error) {
    text += labelled("  peak error norm", describe_norms({*peak}, "T"));
  }
  return text;
}

std::string property_lines(const Report& report) {
  const Properties& properties = report.properties;
  std::string text =
      labelled("stages", std::to_string(report.pair.tableau.stages())) +
      labelled("row sums equal c", yes_or_no(report.proof.row_sums)) +
      labelled("FSAL", yes_or_no(report.proof.fsal)) +
      labelled("stage order", std::to_string(properties.stage_order)) +
      labelled("simplifying assumption", yes_or_no(properties.simplifying_assumption)) +
      labelled("D(1)", yes_or_no(properties.d1)) +
      labelled("type", report.type.value_or("none of the paper's")) +
      labelled("error norms", describe_norms(properties.error_norms, "T")) +
      labelled("estimator norms", describe_norms(properties.estimator_norms, "E"));
  if (properties.dormand_prince_factor) {
    text +=
        labelled("Dormand-Prince factor",
                 fmt::format("{:.4g} (scale the estimate by it for Dormand-Prince's step sizes)",
                             *properties.dormand_prince_factor));
  }
  text += labelled("max |a_ij|", fmt::format("{:.7g}", properties.largest_coefficient)) +
          labelled("least weight", fmt::format("{:.7g}", properties.least_weight)) +
          stability_lines("method", properties.method);
  return properties.embedding ? text + stability_lines("embedding", *properties.embedding) : text;
}

std::string observation_lines(const Report& report) {
  const auto row = [&report](std::string_view label, const ProvedOrder& predicted,
                             std::optional<double> ObservedOrders::*member) {
    std::string seen;
    for (const ObservedOrders& orders : report.observed.orders) {
      if (orders.*member) seen += fmt::format("{:.2f} ({}), ", *(orders.*member), orders.problem);
    }
    return labelled(label, fmt::format("{}predicted {}{}", seen.empty() ? "not measured, " : seen,
                                       predicted.order, predicted.failure ? "" : " or more"));
  };
  const Proof& proof = report.proof;
  std::string text =
      "  observed in ARKODE\n" + row("  method", proof.method, &ObservedOrders::method);
  if (proof.embedding) text += row("  embedding", *proof.embedding, &ObservedOrders::embedding);
  if (proof.interpolant) {
    text += row("  interpolant", proof.interpolant->proved, &ObservedOrders::interpolant);
  }
  const std::optional<double>& limit = report.observed.stability_limit;
  return text + labelled("  stability limit",
                         fmt::format("{}, predicted {:.4f}",
                                     limit ? fmt::format("{:.4f}", *limit) : "not measured",
                                     report.properties.method.real_interval));
}

}  // namespace

std::string format_text(const Report& report) {
  std::string text = report.pair.name + "\n" + labelled("source", report.pair.source) +
                     order_lines(report) + property_lines(report) + observation_lines(report);
  for (const std::string& warning : report.warnings()) text += "WARNING: " + warning + "\n";
  for (const std::string& claim : report.proof.broken_claims) text += "FAILED: " + claim + "\n";
  if (report.proof.close_residual) {
    text += fmt::format(
        "NOTE: the table is not exact: the orders above hold to a residual of {:.1e}, less than a "
        "double can show\n",
        *report.proof.close_residual);
  }
  if (report.proof.broken_claims.empty()) return text + "OK: the claims hold\n";
  return text + "If the entries are coarser than the arithmetic above assumes, pass --tolerance.\n";
}

}  // namespace arkpairs
