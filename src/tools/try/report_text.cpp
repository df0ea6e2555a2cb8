#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "tools/try/report.hpp"

namespace arkpairs::trial {
namespace {

/// The text as one word of a shell command, in quotes if it needs them.
std::string shell_word(const std::string& text) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::strchr("_-+./:,=@", letter) != nullptr;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), plain)) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

double change_in_calls(const Measurement& run, const Measurement& own) {
  return 100 * (share_of_calls(run.calls, own.calls) - 1);
}

/// The cells of one line of the table.
struct Row {
  std::string table;
  std::string factor;
  std::string calls;
  std::string change;
  std::string seconds;
  std::string timed;
  std::string error;
  std::string final_error;
  std::string remark;
};

std::string error_cell(std::optional<double> error) {
  return error ? fmt::format("{:.1e}", *error) : "unknown";
}

/// Fills the cells that every run has, the program's own included.
Row row_of(const Measurement& run) {
  Row row;
  row.calls = std::to_string(run.calls);
  row.seconds = fmt::format("{:.2f}", run.seconds);
  if (run.timed_seconds) row.timed = fmt::format("{:.2f}", *run.timed_seconds);
  row.error = error_cell(run.error);
  row.final_error = error_cell(run.final_error);
  return row;
}

Row row_of_candidate(const Measurement& run, const Result& result) {
  Row row = row_of(run);
  if (run.setting.table.empty()) {
    row.table = "own";
  } else {
    row.table = run.setting.table;
    row.factor = fmt::format("{:g}", run.setting.factor);
  }
  if (run.setting.accelerate) row.table += ", fast vector";
  row.change = fmt::format("{:+.0f}%", change_in_calls(run, result.own));
  const bool advised = result.advice && label_of(result.advice->setting) == label_of(run.setting);
  row.remark = advised ? "advised" : run.remark;
  return row;
}

std::string format_table(const Result& result) {
  std::vector<Row> rows{row_of(result.own)};
  rows.front().table = result.own.setting.table + " (own)";
  for (const Measurement& run : result.runs) rows.push_back(row_of_candidate(run, result));
  for (const Measurement& run : result.accelerated_runs)
    rows.push_back(row_of_candidate(run, result));
  std::size_t width = 0;
  bool any_timed = false;
  for (const Row& row : rows) {
    width = std::max(width, row.table.size());
    any_timed = any_timed || !row.timed.empty();
  }
  rows.insert(rows.begin(),
              {"table", "factor", "calls", "change", "seconds", "timed", "error", "final", ""});

  std::string text;
  for (const Row& row : rows) {
    std::string line = fmt::format("{:<{}} {:>7} {:>11} {:>6} {:>8}", row.table, width, row.factor,
                                   row.calls, row.change, row.seconds);
    if (any_timed) line += fmt::format(" {:>8}", row.timed);
    line += fmt::format(" {:>8} {:>8}", row.error, row.final_error);
    if (!row.remark.empty()) line += "  " + row.remark;
    text += line + "\n";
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
  if (advice.setting.accelerate && advice.timed_seconds && own.timed_seconds) {
    const double saved = 1 - *advice.timed_seconds / *own.timed_seconds;
    if (saved > 0) gains.push_back(fmt::format("in {:.0f}% less time", 100 * saved));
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

}  // namespace arkpairs::trial
