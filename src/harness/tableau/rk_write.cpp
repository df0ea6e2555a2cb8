#include <algorithm>
#include <arkpairs/rk_file.hpp>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

using Cells = std::vector<std::string>;  // A row's label, then its entries.

std::string header_line(const std::string& key, std::string value) {
  // A line end or a '#' would cut the value short.
  std::replace_if(
      value.begin(), value.end(),
      [](char letter) { return letter == '#' || letter == '\n' || letter == '\r'; }, ' ');
  return value.empty() ? "" : key + ": " + value + "\n";
}

/// Aligns the columns, unless that would make the lines too wide to be of use.
std::string lay_out(const std::vector<Cells>& rows) {
  constexpr std::size_t kWidestAlignedCell = 30;
  std::vector<std::size_t> widths;
  for (const Cells& row : rows) {
    widths.resize(std::max(widths.size(), row.size()), 0);
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (row[j].size() <= kWidestAlignedCell) widths[j] = std::max(widths[j], row[j].size());
    }
  }
  std::string text;
  for (const Cells& row : rows) {
    std::string line;
    for (std::size_t j = 0; j < row.size(); ++j) {
      line += row[j] + std::string(widths[j] - std::min(widths[j], row[j].size()), ' ');
      line += j == 0 ? " | " : "  ";
    }
    text.append(trim(line)).push_back('\n');
  }
  return text;
}

}  // namespace

std::string format_pair(const Pair& pair) {
  const Tableau<Rational>& tableau = pair.tableau;
  std::vector<Cells> rows;
  const auto add_row = [&](const std::string& label, const Vector<Rational>& entries,
                           std::size_t count) {
    Cells& cells = rows.emplace_back(Cells{label});
    for (std::size_t j = 0; j < count; ++j) cells.push_back(format_number(entries[j], pair.digits));
  };
  const std::size_t stages = tableau.stages();
  for (std::size_t i = 0; i < stages; ++i) {
    add_row(format_number(tableau.c[i], pair.digits), tableau.a[i], i);
  }
  rows.emplace_back();
  add_row("b", tableau.b, stages);
  if (!tableau.bhat.empty()) {
    add_row(pair.lists_bhat ? "bhat" : "d", pair.lists_bhat ? tableau.bhat : tableau.difference(),
            stages);
  }
  if (!tableau.theta.empty()) rows.emplace_back();
  for (std::size_t k = 0; k < tableau.theta.size(); ++k) {
    add_row("theta" + std::to_string(k + 1), tableau.theta[k], stages);
  }

  std::vector<std::string> orders;
  for (const std::optional<int>& order : {pair.claimed_order, pair.claimed_embedded_order}) {
    if (order) orders.push_back(std::to_string(*order));
  }
  const std::string header = header_line("name", pair.name) +
                             header_line("order", join(orders, " ")) +
                             header_line("source", pair.source);
  return header + (header.empty() ? "" : "\n") + lay_out(rows);
}

}  // namespace arkpairs
