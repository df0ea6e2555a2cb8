#include <fmt/format.h>
#include <fmt/os.h>

#include <cmath>

#include "comparison/output.hpp"
#include "comparison/rough.hpp"
#include "tools/support/csv.hpp"

namespace arkpairs {
namespace {

std::string format_figure(const RoughMeasure& measure, double figure) {
  if (!std::isfinite(figure)) return "failed";
  const bool whole = measure.unit == RoughMeasure::Unit::kRuns || (figure >= 100 && figure < 1e7);
  return whole ? fmt::format("{:.0f}", figure) : fmt::format("{:.3g}", figure);
}

}  // namespace

void report_rough_problems(const std::vector<std::string>& tables, Stepper stepper,
                           const std::vector<double>& tolerances,
                           const std::filesystem::path& directory) {
  std::vector<RoughMeasure> measures = rough_measures();
  const std::string stepper_name = Mode{stepper, 0}.stepper_name();
  auto csv = fmt::output_file((directory / "rough.csv").string());
  csv.print("stepper,table,measure,tolerance,value\n");
  fmt::print("Rough problems at equal tolerance in {} of SUNDIALS {}; less is better.\n\n{:<34}",
             stepper_name, SUNDIALS_VERSION, "");
  for (RoughMeasure& measure : measures) {
    if (!tolerances.empty()) measure.tolerances = tolerances;
    fmt::print(" {:>8}", measure.name);
  }
  fmt::print("\n");
  for (const std::string& table : tables) {
    std::string row = fmt::format("{:<34}", table);
    for (const RoughMeasure& measure : measures) {
      const std::vector<double> values = sweep(measure, table, stepper);
      row += fmt::format(" {:>8}", format_figure(measure, measure.summarise(values)));
      for (std::size_t i = 0; i < values.size(); ++i) {
        csv.print("{},{},{},{:.3e},{:.6g}\n", stepper_name, csv_field(table), measure.name,
                  measure.tolerances[i], values[i]);
      }
    }
    fmt::print("{}\n", row);
    std::fflush(stdout);
  }
  csv.close();
  fmt::print("\n");
  for (const RoughMeasure& measure : measures) {
    fmt::print("{:<9} {}{}; at {:.0e}\n", measure.name, measure.meaning,
               measure.unit == RoughMeasure::Unit::kTolerances ? ", in tolerances" : "",
               fmt::join(measure.tolerances, ", "));
  }
  fmt::print("Over several tolerances, runs are summed; the other figures are geometric means.\n");
}

}  // namespace arkpairs
