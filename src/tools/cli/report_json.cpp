#include <nlohmann/json.hpp>

#include "tools/cli/report.hpp"

namespace arkpairs {
namespace {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json order_json(const ProvedOrder& proved) {
  Json json{{"order", proved.order}, {"next_failing_condition", nullptr}};
  if (const std::optional<FailedCondition>& failure = proved.failure) {
    json["next_failing_condition"] = {{"order", failure->order},
                                      {"tree", failure->tree},
                                      {"phi", failure->formula},
                                      {"residual", failure->residual}};
  }
  return json;
}

Json weights_json(const ProvedOrder& proved, std::optional<int> claimed,
                  const Stability& stability) {
  Json json = order_json(proved);
  json["claimed_order"] = or_null(claimed);
  json["stability_polynomial"] = stability.polynomial;
  json["exact_stability_polynomial"] =
      stability.exact_polynomial.empty() ? Json() : Json(stability.exact_polynomial);
  json["real_interval"] = stability.real_interval;
  json["imaginary_interval"] = stability.imaginary_interval;
  return json;
}

Json norms_json(const std::vector<Norm>& norms, const std::string& symbol) {
  Json json = Json::object();
  for (const Norm& norm : norms) json[symbol + std::to_string(norm.order)] = norm.value;
  return json;
}

Json interpolant_json(const Report& report) {
  if (!report.proof.interpolant) return nullptr;
  const InterpolantProof& dense = *report.proof.interpolant;
  const std::optional<Norm>& peak = report.properties.interpolant_peak_error;
  Json json = order_json(dense.proved);
  json["degree"] = dense.degree;
  json["c0"] = dense.continuous;
  json["c1"] = dense.differentiable;
  json["peak_error_norm"] = peak ? Json(peak->value) : Json();
  return json;
}

Json observations_json(const Observations& observed) {
  Json orders = Json::array();
  for (const ObservedOrders& seen : observed.orders) {
    orders.push_back({{"problem", seen.problem},
                      {"method", or_null(seen.method)},
                      {"embedding", or_null(seen.embedding)},
                      {"interpolant", or_null(seen.interpolant)}});
  }
  return {{"orders", orders}, {"stability_limit", or_null(observed.stability_limit)}};
}

Json report_json(const Report& report) {
  const auto& [pair, proof, properties, type, observed] = report;
  return {
      {"name", pair.name},
      {"source", pair.source},
      {"holds", proof.broken_claims.empty()},
      {"failures", proof.broken_claims},
      {"warnings", report.warnings()},
      {"exact", proof.tolerance == 0},
      {"tolerance", proof.largest_allowed},
      {"close_residual", or_null(proof.close_residual)},
      {"stages", pair.tableau.stages()},
      {"method", weights_json(proof.method, pair.claimed_order, properties.method)},
      {"embedding", proof.embedding ? weights_json(*proof.embedding, pair.claimed_embedded_order,
                                                   properties.embedding.value())
                                    : Json()},
      {"interpolant", interpolant_json(report)},
      {"row_sums", proof.row_sums},
      {"fsal", proof.fsal},
      {"stage_order", properties.stage_order},
      {"simplifying_assumption", properties.simplifying_assumption},
      {"d1", properties.d1},
      {"type", or_null(type)},
      {"error_norms", norms_json(properties.error_norms, "T")},
      {"estimator_norms", norms_json(properties.estimator_norms, "E")},
      {"dormand_prince_factor", or_null(properties.dormand_prince_factor)},
      {"max_coefficient", properties.largest_coefficient},
      {"least_weight", properties.least_weight},
      {"observed", observations_json(observed)}};
}

}  // namespace

std::string format_json(const std::vector<Report>& reports,
                        const std::vector<std::string>& unreadable) {
  Json json{{"holds", unreadable.empty()}, {"tables", Json::array()}, {"unreadable", unreadable}};
  for (const Report& report : reports) {
    json["tables"].push_back(report_json(report));
    if (!report.proof.broken_claims.empty()) json["holds"] = false;
  }
  // A path need not be valid UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

}  // namespace arkpairs
