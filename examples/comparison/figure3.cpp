// ARKODE cannot be set to the caption's controller, as it never lets the step after a rejected one
// grow. So this file takes the steps itself, with the coefficients from ARKPairsLoadTable.
#include <fmt/format.h>
#include <fmt/os.h>

#include <array>
#include <cmath>

#include "comparison/output.hpp"
#include "comparison/reference.hpp"
#include "library/methods/method.hpp"
#include "tools/support/plot.hpp"
#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

/// start + h sum_j weight(j) F_j over the first `count` slopes.
template <class Weight>
State combine(State start, sunrealtype h, const std::vector<State>& slopes, std::size_t count,
              const Weight& weight) {
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < start.size(); ++i) start[i] += h * weight(j) * slopes[j][i];
  }
  return start;
}

Sample run_as_in_paper(const Problem& problem, const Reference& reference,
                       const ButcherTable& table, double tolerance) {
  const auto stages = static_cast<std::size_t>(table->stages);
  const auto end = static_cast<sunrealtype>(problem.end);
  const bool along_trajectory = problem.name != "PLEI";
  // Where the estimate does not need the last stage, the paper's pair is not FSAL, and a rejected
  // step does not pay for it. A weight of some roundoffs is only the floor under the estimate.
  const bool estimate_needs_last = std::abs(table->d[stages - 1]) > 100 * kRoundoff;
  State y(problem.start.begin(), problem.start.end());
  std::vector<State> slopes(stages, y);
  problem.rhs(0, y.data(), slopes[0].data());
  Sample sample{tolerance, 0, 1};
  auto h = static_cast<sunrealtype>(1e-6);
  for (sunrealtype t = 0; t < end;) {
    h = std::min(h, end - t);
    State stage;
    for (std::size_t i = 1; i < stages; ++i) {
      stage = combine(y, h, slopes, i, [&](std::size_t j) { return table->A[i][j]; });
      problem.rhs(t + table->c[i] * h, stage.data(), slopes[i].data());
    }
    const State gap = combine(State(y.size(), 0), h, slopes, stages,
                              [&](std::size_t j) { return table->d[j] - table->b[j]; });
    const double estimate = distance(PreciseState(y.size(), 0), gap.data());
    const bool accepted = estimate <= tolerance;
    sample.calls += static_cast<double>(stages) - (accepted || estimate_needs_last ? 1 : 2);
    if (accepted) {
      t = h == end - t ? end : t + h;
      y = stage;
      slopes.front() = slopes.back();
      if (along_trajectory)
        sample.error = std::max(sample.error, distance(reference.at(t), y.data()));
    }
    // The bounds matter only where the estimate is 0 or overflows.
    h *= static_cast<sunrealtype>(std::clamp(0.9 * std::pow(tolerance / estimate, 0.2), 1e-3, 1e6));
    if (t < end && t + h == t) throw Error("the step size fell below the precision of sunrealtype");
  }
  constexpr std::size_t kStarCoordinates = 14;
  if (!along_trajectory)
    sample.error = distance(reference.at(problem.end), y.data(), kStarCoordinates);
  return sample;
}

}  // namespace

void draw_figure3(const std::filesystem::path& directory) {
  // The line styles of the caption, with colours added.
  constexpr std::array<std::array<const char*, 2>, 6> kLines{
      {{"STEPANOV_B", "dashtype 2 linewidth 3 linecolor rgb '#d55e00'"},
       {"STEPANOV_BP", "dashtype 2 linewidth 1.5 linecolor rgb '#cc79a7'"},
       {"STEPANOV_AP", "linewidth 3 linecolor rgb '#0072b2'"},
       {"TSITOURAS", "linewidth 1.5 linecolor rgb '#e69f00'"},
       {"DORMAND_PRINCE", "dashtype 3 linewidth 3 linecolor rgb '#000000'"},
       {"BOGACKI_SHAMPINE", "dashtype 3 linewidth 2 linecolor rgb '#009e73'"}}};
  auto csv = fmt::output_file((directory / "figure3.csv").string());
  csv.print("problem,table,tolerance,error,calls\n");
  std::string script =
      "set multiplot layout 2,2\n" + work_precision_axes() + "set yrange [1e-12:1e-2]\n";
  for (const Problem* problem : choose_problems({"A3", "A4", "D5", "PLEI"})) {
    const Reference reference(*problem);
    std::vector<Curve> curves;
    for (const auto& [name, style] : kLines) {
      const ButcherTable table(ARKPairsLoadTable(name));
      Curve& curve = curves.emplace_back(Curve{name, std::string("lines ") + style, {}});
      for (const double tolerance : tolerance_range(1e-3, 1e-13, 4)) {
        const Sample sample = run_as_in_paper(*problem, reference, table, tolerance);
        csv.print("{},{},{:.3e},{:.4e},{}\n", problem->name, name, tolerance, sample.error,
                  sample.calls);
        curve.points.emplace_back(sample.calls, sample.error);
      }
    }
    script += fmt::format("set title '{}'\n{}", problem->name, plot_command(curves));
  }
  csv.close();
  render_plot(directory / "figure3.png", 1400, 1100, script);
}

}  // namespace arkpairs
