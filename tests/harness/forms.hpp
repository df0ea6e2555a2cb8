// A pair in the forms that arkpairs reads but does not write.
#pragma once

#include "harness/fixtures.hpp"

namespace arkpairs {

inline std::string parse_error(const std::string& text) {
  return error_from([&] { parse_pair(text); });
}

/// Aligned columns with blank zeros, ARKODE's print-out, assignments, and CSV.
inline std::vector<std::string> in_other_forms(const Pair& pair) {
  const Tableau<Rational>& tableau = pair.tableau;
  const std::size_t stages = tableau.stages();
  Matrix<Rational> rows = tableau.a;
  rows.insert(rows.end(), {tableau.b, tableau.bhat, tableau.c});
  Matrix<std::string> cells;
  std::size_t width = 5;
  for (const Vector<Rational>& row : rows) {
    cells.emplace_back();
    for (const Rational& entry : row) {
      width =
          std::max(width, cells.back().emplace_back(format_number(entry, pair.digits)).size() + 2);
    }
  }
  const auto padded = [width](const std::string& text) {
    return text + std::string(width - text.size(), ' ');
  };

  std::string aligned = "A title\n";
  std::string arkode = "A =\n";
  std::string assignments = "A title\n";
  std::string csv = "A title\n";
  for (std::size_t i = 0; i < stages + 2; ++i) {
    const std::string row = std::to_string(i + 1);
    const std::string label = i < stages ? cells.back()[i] : (i == stages ? "b" : "bhat");
    aligned += padded(label) + "| ";
    csv += label;
    if (i < stages) assignments.append("c(").append(row).append(") = ").append(label) += "\n";
    if (i == stages) {
      arkode += "c =";
      for (const std::string& node : cells.back()) arkode += " " + node;
    }
    if (i >= stages) arkode += i == stages ? "\nb =" : "d =";
    for (std::size_t j = 0; j < stages; ++j) {
      const std::string entry = rows[i][j] == 0 ? "" : cells[i][j];
      aligned += padded(entry);
      arkode += " " + cells[i][j];
      csv += "," + entry;
      if (entry.empty()) continue;
      assignments += i < stages ? "a(" + row + "," : label + "(";
      assignments += std::to_string(j + 1) + ") = " + entry + "\n";
    }
    for (std::string* text : {&aligned, &arkode, &csv}) *text += "\n";
  }
  return {aligned, arkode, assignments, csv};
}

}  // namespace arkpairs
