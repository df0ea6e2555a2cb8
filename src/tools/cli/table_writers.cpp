#include "tools/cli/table_writers.hpp"

#include <arkpairs/rk_file.hpp>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

/// A floating literal with enough digits for quadruple precision.
std::string c_literal(const Rational& value) {
  constexpr int kLiteralDigits = 36;
  std::string text = format_number(round_to_digits(value, kLiteralDigits), kLiteralDigits);
  if (text.find_first_of(".e") == text.npos) text += ".0";
  return "SUN_RCONST(" + text + ")";
}

std::string c_array(const std::string& name, const Matrix<Rational>& rows) {
  constexpr std::size_t kLineLength = 100;
  std::string text = "static sunrealtype " + name + "[" +
                     std::to_string(rows.size() * rows.front().size()) + "] = {\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows.size() > 1) text += "  /* stage " + std::to_string(i + 1) + " */\n";
    std::string line = " ";
    for (const Rational& entry : rows[i]) {
      const std::string item = " " + c_literal(entry) + ",";
      if (line.size() + item.size() > kLineLength) {
        text += line + "\n";
        line = " ";
      }
      line += item;
    }
    text += line + "\n";
  }
  return text + "};\n";
}

std::string c_identifier(std::string name) {
  for (char& letter : name) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    if (!is_letter(letter) && !is_digit(letter)) letter = '_';
  }
  return !name.empty() && is_letter(name.front()) ? name : "table_" + name;
}

std::string latex_number(const Rational& value, int digits) {
  const std::string text = format_number(magnitude(value), digits);
  const std::string sign = value < 0 ? "-" : "";
  const std::size_t mark = text.find_first_of("/e");
  if (mark == text.npos) return sign + text;
  const std::string left = text.substr(0, mark);
  const std::string right = text.substr(mark + 1);
  return sign + (text[mark] == '/' ? "\\frac{" + left + "}{" + right + "}"
                                   : left + " \\times 10^{" + right + "}");
}

}  // namespace

std::string format_c_arrays(const Pair& pair, const Proof& proof) {
  const Tableau<Rational>& tableau = pair.tableau;
  const std::string name = c_identifier(pair.name);
  const int order = pair.claimed_order.value_or(proof.method.order);
  int embedded_order = pair.claimed_embedded_order.value_or(0);
  if (embedded_order == 0 && proof.embedding) embedded_order = proof.embedding->order;

  // The header of SUNDIALS 6 needs stdio.h before it.
  std::string text = "#include <stdio.h>\n\n#include <arkode/arkode_butcher.h>\n\n" +
                     c_array(name + "_c", {tableau.c}) + c_array(name + "_A", tableau.a) +
                     c_array(name + "_b", {tableau.b});
  if (!tableau.bhat.empty()) {
    text += "/* ARKODE's d holds the embedded weights, not their difference from b. */\n" +
            c_array(name + "_d", {tableau.bhat});
  }
  return text + "\nstatic inline ARKodeButcherTable " + name + "_create(void) {\n" +
         "  return ARKodeButcherTable_Create(" +
         join({std::to_string(tableau.stages()), std::to_string(order),
               std::to_string(embedded_order), name + "_c", name + "_A", name + "_b",
               tableau.bhat.empty() ? "NULL" : name + "_d"},
              ", ") +
         ");\n}\n";
}

std::string format_latex(const Pair& pair) {
  const Tableau<Rational>& tableau = pair.tableau;
  const std::size_t stages = tableau.stages();
  std::string text;
  // The header lines of the .rk form become comments, so that the orders are read back too.
  for (const std::string& line : decode_lines(format_pair(pair))) {
    if (line.empty() || !is_letter(line.front())) break;
    text += "% " + line + "\n";
  }
  const auto add_row = [&](const std::string& label, const Vector<Rational>& entries,
                           std::size_t count) {
    text += "  " + label;
    for (std::size_t j = 0; j < count; ++j) text += " & " + latex_number(entries[j], pair.digits);
    text += " \\\\\n";
  };
  text += "\\begin{array}{c|" + std::string(stages, 'c') + "}\n";
  for (std::size_t i = 0; i < stages; ++i) {
    add_row(latex_number(tableau.c[i], pair.digits), tableau.a[i], i);
  }
  text += "  \\hline\n";
  add_row("b", tableau.b, stages);
  if (!tableau.bhat.empty()) {
    add_row(pair.lists_bhat ? "\\hat{b}" : "d",
            pair.lists_bhat ? tableau.bhat : tableau.difference(), stages);
  }
  if (!tableau.theta.empty()) text += "  \\hline\n";
  for (std::size_t k = 0; k < tableau.theta.size(); ++k) {
    add_row("\\theta^{" + std::to_string(k + 1) + "}", tableau.theta[k], stages);
  }
  return text + "\\end{array}\n";
}

}  // namespace arkpairs
