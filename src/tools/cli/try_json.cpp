#include "tools/cli/try_json.hpp"

#include <nlohmann/json.hpp>

namespace arkpairs {
namespace {

nlohmann::ordered_json measurement_json(const trial::Measurement& run) {
  const auto or_null = [](std::optional<double> number) {
    return number ? nlohmann::ordered_json(*number) : nullptr;
  };
  return {{"table", run.setting.table},  {"tolerance_factor", run.setting.factor},
          {"calls", run.calls},          {"seconds", run.seconds},
          {"error", or_null(run.error)}, {"final_error", or_null(run.final_error)}};
}

}  // namespace

std::string format_trial_json(const trial::Result& result) {
  nlohmann::ordered_json json{{"own", measurement_json(result.own)},
                              {"runs", nlohmann::ordered_json::array()},
                              {"advice", nullptr},
                              {"accelerate", result.advice && result.advice->setting.accelerate}};
  json["own"].erase("tolerance_factor");
  for (const trial::Measurement& run : result.runs) {
    const bool advised = result.advice && result.advice->setting.table == run.setting.table &&
                         result.advice->setting.factor == run.setting.factor;
    json["runs"].push_back(measurement_json(advised ? *result.advice : run));
    if (advised) json["advice"] = json["runs"].back();
  }
  // The path of a table file need not be valid UTF-8.
  return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace arkpairs
