#include "tools/support/plot.hpp"
#include "tools/try/report.hpp"

namespace arkpairs::trial {

void plot_result(const Result& result, const std::string& image) {
  const auto point = [](const Measurement& run) {
    return std::pair(run.error.value_or(0), static_cast<double>(run.calls));
  };
  std::vector<Curve> curves;
  for (const Measurement& run : result.runs) {
    if (curves.empty() || curves.back().title != run.setting.table) {
      curves.push_back(
          {run.setting.table, "linespoints pointtype 7 " + distinct_line(curves.size()), {}});
    }
    curves.back().points.push_back(point(run));
  }
  // In gnuplot, point type 2 is a cross and 6 is a ring.
  const std::string mark = "points linecolor rgb 'black' linewidth 2 pointsize 2.5 pointtype ";
  curves.push_back({result.own.setting.table + " (own)", mark + "2", {point(result.own)}});
  if (result.advice) curves.push_back({"advised", mark + "6", {point(*result.advice)}});
  render_plot(image, 1100, 650,
              "set logscale x\nset format x '%.0e'\nset xlabel 'Relative error'\n"
              "set ylabel 'Calls of the right-hand side'\nset yrange [0:*]\n"
              "set offsets graph 0.03, graph 0.03, graph 0.05, 0\n"
              "set key outside right top Left reverse spacing 1.5\n" +
                  plot_command(curves));
}

}  // namespace arkpairs::trial
