#include "try/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "support/plot.hpp"

namespace arkpairs::trial {
namespace {

std::string shell_word(const std::string& text) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::strchr("_-+./:,=@", letter) != nullptr;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), plain)) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

double percent_change(double value, double base) { return 100 * (value / base - 1); }

double change_in_calls(const Measurement& run, const Measurement& own) {
  return percent_change(static_cast<double>(run.calls), static_cast<double>(own.calls));
}

std::string format_table(const Result& result) {
  std::vector<Measurement> runs{result.own};
  runs.front().setting.table += " (own)";
  runs.insert(runs.end(), result.runs.begin(), result.runs.end());
  runs.insert(runs.end(), result.accelerated_runs.begin(), result.accelerated_runs.end());
  const auto name_of = [](const Measurement& run) {
    return (run.setting.table.empty() ? "own" : run.setting.table) +
           (run.setting.accelerate ? ", fast vector" : "");
  };
  std::size_t width = 0;
  std::size_t timed_width = 0;
  for (const Measurement& run : runs) {
    width = std::max(width, name_of(run).size());
    if (run.timed_seconds) timed_width = 9;
  }
  const auto row = [=](const auto&... cells) {
    std::string line =
        fmt::format("{2:<{0}} {3:>7} {4:>11} {5:>6} {6:>8}{7:>{1}} {8:>8} {9:>8}  {10}", width,
                    timed_width, cells...);
    return line.erase(line.find_last_not_of(' ') + 1) + "\n";
  };
  const auto seconds = [](std::optional<double> it) {
    return it ? fmt::format("{:.2f}", *it) : "";
  };
  const auto error = [](std::optional<double> it) {
    return it ? fmt::format("{:.1e}", *it) : "unknown";
  };
  std::string text = row("table", "factor", "calls", "change", "seconds",
                         timed_width > 0 ? "timed" : "", "error", "final", "");
  for (const Measurement& run : runs) {
    const bool own = &run == &runs.front();
    const bool advised = result.advice && label_of(result.advice->setting) == label_of(run.setting);
    text += row(name_of(run),
                own || run.setting.table.empty() ? "" : fmt::format("{:g}", run.setting.factor),
                run.calls, own ? "" : fmt::format("{:+.0f}%", change_in_calls(run, result.own)),
                seconds(run.seconds), seconds(run.timed_seconds), error(run.error),
                error(run.final_error), advised ? "advised" : run.remark);
  }
  return text;
}

std::string format_legend(const Result& result) {
  std::string text =
      "factor:  the run acts as if your tolerances were multiplied by this\n"
      "calls:   calls of your right-hand side; change compares them with your own run's\n";
  if (result.own.timed_seconds) {
    text += "timed:   the seconds of the faster of two more runs, in which nothing was recorded\n";
  }
  return text +
         "error:   the largest distance from a far more accurate reference run, over the state's "
         "size\n"
         "final:   that distance for the last state\n";
}

std::string as_lines(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) text += sentence + "\n";
  return text;
}

std::string format_advice(const Measurement& advice, const Measurement& own,
                          const Program& program) {
  std::vector<std::string> gains;
  if (!advice.setting.table.empty()) {
    gains.push_back(fmt::format("from {:.0f}% fewer calls", -change_in_calls(advice, own)));
  }
  const double time =
      percent_change(advice.timed_seconds.value_or(NAN), own.timed_seconds.value_or(NAN));
  if (advice.setting.accelerate && time < 0) {
    gains.push_back(fmt::format("in {:.0f}% less time", -time));
  }
  std::string text =
      fmt::format("Advice: for the same accuracy {}, run\n ", fmt::join(gains, " and "));
  for (const auto& [name, value] : program.variables_for(advice.setting)) {
    text += fmt::format(" {}={}", name, shell_word(value));
  }
  for (const std::string& word : program.command()) text += " " + shell_word(word);
  return text;
}

}  // namespace

std::string format_result(const Result& result, const Program& program) {
  std::string text;
  if (result.advice) text += format_advice(*result.advice, result.own, program) + "\n";
  if (!result.conclusion.empty()) text += result.conclusion + "\n";
  if (!result.caveats.empty()) text += "\n" + as_lines(result.caveats);
  if (!result.measured) return text;
  text += "\n" + format_table(result);
  if (!result.runs.empty() || result.own.error) text += "\n" + format_legend(result);
  if (!result.notes.empty()) text += "\n" + as_lines(result.notes);
  return text;
}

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
