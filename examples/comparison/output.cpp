#include "comparison/output.hpp"

#include <fmt/format.h>
#include <fmt/os.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "tools/support/csv.hpp"
#include "tools/support/plot.hpp"

namespace arkpairs {
namespace {

std::string describe_outputs(const Mode& mode) {
  return mode.outputs == 0 ? "steps only" : fmt::format("{} outputs", mode.outputs);
}

std::vector<std::size_t> cheapest_first(const Study& study, const Ranking& ranking) {
  std::vector<std::size_t> order(study.tables.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  if (ranking.cases == 0) return order;
  std::stable_sort(order.begin(), order.end(), [&ranking](std::size_t x, std::size_t y) {
    return ranking.relative_calls[x] < ranking.relative_calls[y];
  });
  return order;
}

std::vector<Ranking> rank_all_modes(const Study& study, const Results& results) {
  std::vector<Ranking> rankings;
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode)
    rankings.push_back(rank_tables(study, results, mode));
  return rankings;
}

std::size_t modes_of_first_stepper(const Study& study) {
  return static_cast<std::size_t>(
      std::count_if(study.modes.begin(), study.modes.end(),
                    [&](const Mode& mode) { return mode.stepper == study.modes[0].stepper; }));
}

void draw_ranking(const Study& study, const std::vector<Ranking>& rankings,
                  const std::filesystem::path& image) {
  const std::vector<std::size_t> order = cheapest_first(study, rankings[0]);
  std::vector<std::string> labels;
  for (std::size_t row = 0; row < order.size(); ++row) {
    labels.push_back(fmt::format("{} {}", gnuplot_string(study.tables[order[row]]), row));
  }
  std::vector<Curve> dots;
  for (std::size_t mode = 0; mode < modes_of_first_stepper(study) && rankings[mode].cases > 0;
       ++mode) {
    Curve& curve = dots.emplace_back(
        Curve{describe_outputs(study.modes[mode]),
              mode == 0 ? "points pointtype 7 pointsize 1.6 linecolor rgb '#0072b2'"
                        : "points pointtype 12 pointsize 2.2 linewidth 2 linecolor rgb '#d55e00'",
              {}});
    for (std::size_t row = 0; row < order.size(); ++row)
      curve.points.emplace_back(rankings[mode].relative_calls[order[row]], row);
  }
  if (dots.empty()) return;
  render_plot(
      image, 950, 170 + 28 * static_cast<int>(order.size()),
      fmt::format(
          "set title '{} of SUNDIALS {}, {} problems'\nset xlabel {}\nset ytics ({}) scale 0\n"
          "set yrange [{}.5:-0.5]\nset offsets 0.03, 0.03, 0, 0\nset key top right box opaque "
          "height 0.5\n"
          "set arrow from 1, graph 0 to 1, graph 1 nohead\n{}",
          study.modes[0].stepper_name(), SUNDIALS_VERSION, study.problems.size(),
          gnuplot_string("calls at equal error, relative to built-in Dormand-Prince"),
          fmt::join(labels, ", "), order.size() - 1, plot_command(dots)));
}

/// More curves than this cannot be told apart; the CSV file has them all.
std::vector<std::size_t> tables_to_plot(const Study& study, const Ranking& ranking) {
  constexpr std::size_t kMostCurves = 6;
  std::vector<std::size_t> shown{0};
  for (const std::size_t table : cheapest_first(study, ranking)) {
    if (table != 0 && shown.size() < kMostCurves) shown.push_back(table);
  }
  return shown;
}

template <class Cell>
void print_row(const Study& study, std::string_view label, const Cell& cell) {
  fmt::print("{:<34}", label);
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode) fmt::print(" {:>14}", cell(mode));
  fmt::print("\n");
}

void print_heading(const Study& study) {
  print_row(study, "", [&](std::size_t mode) { return study.modes[mode].stepper_name(); });
  print_row(study, "", [&](std::size_t mode) { return describe_outputs(study.modes[mode]); });
}

void write_equal_tolerance(const Study& study, const Results& results,
                           const std::filesystem::path& path) {
  auto file = fmt::output_file(path.string());
  file.print("stepper,outputs,table,tolerance,relative_calls,relative_error,cases\n");
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode) {
    for (std::size_t i = 0; i < study.tolerances.size(); ++i) {
      const EqualTolerance means = compare_at_equal_tolerance(study, results, mode, i);
      for (std::size_t table = 0; table < means.relative_calls.size(); ++table) {
        file.print("{},{},{},{:.3e},{:.4f},{:.4g},{}\n", study.modes[mode].stepper_name(),
                   study.modes[mode].outputs, csv_field(study.tables[table]), study.tolerances[i],
                   means.relative_calls[table], means.relative_error[table], means.cases);
      }
    }
  }
  file.close();
}

}  // namespace

void print_ranking(const Study& study, const Results& results) {
  const std::vector<Ranking> rankings = rank_all_modes(study, results);
  fmt::print(
      "\nCalls at equal achieved error ({:.0e}), relative to {}.\nGeometric mean over {} problems; "
      "SUNDIALS {}.\n\n",
      fmt::join(study.errors, ", "), study.tables[0], study.problems.size(), SUNDIALS_VERSION);
  print_heading(study);
  for (const std::size_t table : cheapest_first(study, rankings[0])) {
    print_row(study, study.tables[table], [&](std::size_t mode) {
      const Ranking& ranking = rankings[mode];
      const int reached = ranking.cases_reached[table];
      if (reached == 0) return std::string("-");
      return fmt::format("{}{:.3f}", reached < ranking.cases ? fmt::format("({}) ", reached) : "",
                         ranking.relative_calls[table]);
    });
  }
  print_row(study, "cases, unless in parentheses", [&](std::size_t mode) {
    return fmt::format("{} of {}", rankings[mode].cases,
                       study.problems.size() * study.errors.size());
  });
  print_row(study, "runs with an error of 1 or more", [&](std::size_t mode) {
    long failed = 0;
    for (const auto& by_mode : results) {
      for (const std::vector<Sample>& samples : by_mode[mode]) {
        failed += std::count_if(samples.begin(), samples.end(),
                                [](const Sample& run) { return std::isinf(run.error); });
      }
    }
    return fmt::format("{} of {}", failed,
                       results.size() * study.tables.size() * study.tolerances.size());
  });
}

void print_equal_tolerance(const Study& study, const Results& results) {
  std::vector<EqualTolerance> means;
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode)
    means.push_back(compare_at_equal_tolerance(study, results, mode));
  const auto [tightest, loosest] =
      std::minmax_element(study.tolerances.begin(), study.tolerances.end());
  fmt::print("\nCalls and error at equal tolerance ({:.0e} to {:.0e}), relative to {}.\n\n",
             *loosest, *tightest, study.tables[0]);
  print_heading(study);
  print_row(study, "", [](std::size_t) { return "calls   error"; });
  for (const std::size_t table : cheapest_first(study, rank_tables(study, results, 0))) {
    print_row(study, study.tables[table], [&](std::size_t mode) {
      return means[mode].cases == 0
                 ? "-"
                 : fmt::format("{:.3f} {:7.3f}", means[mode].relative_calls[table],
                               means[mode].relative_error[table]);
    });
  }
  print_row(study, "cases that no table loses", [&](std::size_t mode) {
    return fmt::format("{} of {}", means[mode].cases, results.size() * study.tolerances.size());
  });
}

void write_csv(const Study& study, const Results& results, const std::filesystem::path& directory) {
  auto runs = fmt::output_file((directory / "runs.csv").string());
  auto ranks = fmt::output_file((directory / "ranking.csv").string());
  runs.print("stepper,outputs,table,problem,tolerance,error,calls\n");
  ranks.print("stepper,outputs,table,relative_calls,cases\n");
  for (std::size_t mode = 0; mode < study.modes.size(); ++mode) {
    const Ranking ranking = rank_tables(study, results, mode);
    for (const std::size_t table : cheapest_first(study, ranking)) {
      const std::string key =
          fmt::format("{},{},{}", study.modes[mode].stepper_name(), study.modes[mode].outputs,
                      csv_field(study.tables[table]));
      if (const int reached = ranking.cases_reached[table]; reached > 0)
        ranks.print("{},{:.4f},{}\n", key, ranking.relative_calls[table], reached);
      for (std::size_t problem = 0; problem < results.size(); ++problem) {
        for (const Sample& run : results[problem][mode][table]) {
          runs.print("{},{},{:.3e},{:.4e},{}\n", key, study.problems[problem]->name, run.tolerance,
                     run.error, run.calls);
        }
      }
    }
  }
  runs.close();
  ranks.close();
  write_equal_tolerance(study, results, directory / "equal_tolerance.csv");
}

void draw_plots(const Study& study, const Results& results,
                const std::filesystem::path& directory) {
  const std::vector<Ranking> rankings = rank_all_modes(study, results);
  draw_ranking(study, rankings, directory / "ranking.png");
  const std::vector<std::size_t> shown = tables_to_plot(study, rankings[0]);
  const std::size_t panels = modes_of_first_stepper(study);
  for (std::size_t problem = 0; problem < results.size(); ++problem) {
    const std::string& name = study.problems[problem]->name;
    std::string script =
        fmt::format("set multiplot layout 1,{}\n{}", panels, work_precision_axes());
    for (std::size_t mode = 0; mode < panels; ++mode) {
      std::vector<Curve> curves;
      for (const std::size_t table : shown) {
        Curve curve{study.tables[table],
                    fmt::format("linespoints {} pointtype {} pointsize 0.8",
                                distinct_line(curves.size()), 4 + curves.size()),
                    {}};
        for (const Sample& run : results[problem][mode][table])
          curve.points.emplace_back(run.calls, run.error);
        curves.push_back(std::move(curve));
      }
      script += fmt::format("set title '{}: {}, {}'\n{}", name, study.modes[mode].stepper_name(),
                            describe_outputs(study.modes[mode]), plot_command(curves));
    }
    render_plot(directory / (name + ".png"), 750 * static_cast<int>(panels), 680, script);
  }
}

std::string work_precision_axes() {
  return "set logscale xy\nset xlabel 'right-hand-side calls'\nset ylabel 'error'\nset format y "
         "'%.0e'\n"
         "set xtics (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000, 100000)\n"
         "set autoscale xfix\nset key bottom left Left reverse font ',10'\n";
}

}  // namespace arkpairs
