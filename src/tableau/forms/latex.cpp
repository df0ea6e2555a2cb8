// A LaTeX array or tabular, with the nodes in the first column. An empty cell is a zero.
#include "tableau/entry.hpp"
#include "tableau/forms/forms.hpp"
#include "tableau/text.hpp"

namespace arkpairs {
namespace {

struct UnknownCommand : Error {
  using Error::Error;
};

/// Takes one argument from the front: a group without its braces, a command, or a character.
std::string_view take_argument(std::string_view& text) {
  text = trim(text);
  if (text.empty()) throw Error("a command lacks its argument");
  std::size_t end = 1;
  const bool group = text.front() == '{';
  for (int depth = group ? 1 : 0; depth > 0; ++end) {
    if (end == text.size()) throw Error("a brace is not closed");
    depth += text[end] == '{' ? 1 : (text[end] == '}' ? -1 : 0);
  }
  if (text.front() == '\\' && text.size() > 1) {
    for (end = 2; is_letter(text[1]) && end < text.size() && is_letter(text[end]);) ++end;
  }
  const std::string_view argument = group ? text.substr(1, end - 2) : text.substr(0, end);
  text.remove_prefix(end);
  return argument;
}

void skip_option(std::string_view& text) {
  const std::size_t close = text.substr(0, 40).find(']');
  if (starts_with(text, "[") && close != text.npos) text.remove_prefix(close + 1);
}

/// Spacing, rules and styles. Any other command may stand for a number, and is refused.
bool is_decoration(std::string_view name) {
  constexpr std::string_view kNames =
      " , ; : ! ( ) quad qquad hfill hline toprule midrule bottomrule displaystyle textstyle "
      "scriptstyle small left right bigl bigr Bigl Bigr mathrm mathbf boldsymbol bm text num ";
  return trim(name).empty() || contains(to_upper(name), "STRUT") ||
         contains(kNames, " " + std::string(name) + " ");
}

/// A product needs no sign in LaTeX.
void append_factor(std::string& plain, const std::string& factor) {
  if (!plain.empty() && (is_digit(plain.back()) || plain.back() == ')')) {
    const std::size_t before = plain.find_last_not_of("0123456789.");
    const bool mixed_number =
        is_digit(plain.back()) && starts_with(factor, "((") && consists_of(factor, "0123456789()/");
    if (mixed_number || (before != plain.npos && plain[before] == '/')) {
      throw Error(
          "a factor right after a number or a '/' is ambiguous; write \\cdot or one \\frac");
    }
    plain += '*';
  }
  plain += factor;
}

std::string plain_cell(std::string_view text, int depth) {
  require_nesting(depth);
  const auto argument = [&] { return "(" + plain_cell(take_argument(text), depth + 1) + ")"; };
  std::string plain;
  while (!(text = trim(text)).empty()) {
    const bool group = text.front() == '{';
    const std::string_view token = take_argument(text);
    const std::string_view name = !group && token.front() == '\\' ? token.substr(1) : "";
    if (group) {
      const std::string inner = plain_cell(token, depth + 1);
      if (starts_with(inner, "(") || starts_with(inner, "sqrt")) {
        append_factor(plain, inner);
      } else {
        plain += inner;
      }
    } else if (token == "^") {
      plain += "^" + argument();
    } else if (token == "(") {
      append_factor(plain, "(");
    } else if (name.empty()) {
      if (!is_among(token, {"$", "~", "\\"})) plain += token;
    } else if (is_among(name, {"frac", "dfrac", "tfrac", "nicefrac", "sfrac"})) {
      const std::string top = argument();
      append_factor(plain, "(" + top + "/" + argument() + ")");
    } else if (name == "sqrt") {
      append_factor(plain, "sqrt" + argument());
    } else if (is_among(name, {"cdot", "times", "ast"})) {
      plain += '*';
    } else if (is_among(name, {"theta", "hat", "widehat"})) {
      plain += name == "theta" ? "theta" : "hat";
    } else if (is_among(name, {"phantom", "hphantom", "vphantom", "hspace", "noalign", "cline"})) {
      take_argument(text);
    } else if (name == "rule") {
      skip_option(text);
      take_argument(text);
      take_argument(text);
    } else if (!is_decoration(name)) {
      throw UnknownCommand("the command " + quote(token) + " is not known");
    }
  }
  return plain;
}

std::size_t find_array(std::string_view text) {
  return std::min(text.find("\\begin{array}"), text.find("\\begin{tabular}"));
}

/// What stands between \begin and \end, if they are there. Counts the lines before it.
std::string_view array_body(std::string_view text, std::size_t& line) {
  const std::size_t start = find_array(text);
  if (start == text.npos) return text;
  const auto line_of = [text](std::string_view rest) {
    return 1 + static_cast<std::size_t>(std::count(text.data(), rest.data(), '\n'));
  };
  std::string_view body = text.substr(text.find('}', start) + 1);
  if (const std::size_t second = find_array(body); second != body.npos) {
    fail_at(
        line_of(body.substr(second)),
        "a second array starts here; separate matrices are not read, so keep c, A and b in one");
  }
  line = line_of(body);
  const std::size_t end = std::min(body.find("\\end{array}"), body.find("\\end{tabular}"));
  if (end == body.npos) fail_at(line, "the array has no \\end");
  body = body.substr(0, end);
  skip_option(body);
  on_line(line, [&body] { take_argument(body); });  // The columns' alignment.
  line = line_of(body);
  return body;
}

}  // namespace

std::string latex_to_entry(std::string_view cell, bool first_of_row) {
  try {
    return plain_cell(cell, 0);
  } catch (const UnknownCommand& error) {
    const char* remedy = first_of_row
                             ? "; label the weights b and \\hat{b}, and give a node as a number"
                             : "; write the entry's value";
    throw Error(std::string(error.what()) + remedy);
  }
}

bool is_latex_line(std::string_view line) {
  return find_array(line) != line.npos ||
         (contains(line, "&") && contains(line, "\\\\") && !contains(line, "="));
}

void read_latex(const Lines& lines, Rows& rows) {
  std::string text;
  for (const std::string& line : lines) text.append(line, 0, line.find('%')).push_back('\n');
  std::size_t line = 1;
  std::string_view body = array_body(text, line);
  const auto advance = [&](std::size_t count) {
    const std::string_view passed = body.substr(0, count);
    line += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
    body.remove_prefix(passed.size());
    return passed;
  };

  bool ruled = false;
  bool rule_above = false;
  while (!body.empty()) {
    std::vector<Cell> cells;
    const std::string_view row = body.substr(0, body.find("\\\\"));
    for (std::size_t left = row.size() + 1; left > 0;) {
      const std::string_view cell =
          body.substr(0, std::min(body.substr(0, left).find('&'), left - 1));
      const std::size_t blank = std::min(cell.find_first_not_of(" \t\n"), cell.size());
      advance(blank);
      cells.push_back({line, on_line(line, [&] { return latex_to_entry(cell, cells.empty()); })});
      advance(cell.size() - blank + 1);
      left -= cell.size() + 1;
    }
    advance(1);
    skip_option(body);

    const bool empty =
        std::all_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.text.empty(); });
    const bool has_rule = contains(row, "\\hline") || contains(row, "\\midrule");
    rule_above = rule_above || has_rule;
    if (empty && (cells.size() == 1 || !rows.rows.empty())) continue;
    // Above the first rule, a blank node is a zero.
    if (!ruled && !rows.rows.empty() && has_rule) {
      ruled = true;
      for (Row& stage : rows.rows) {
        if (stage.label.text.empty()) stage.label.text = "0";
      }
    }
    rows.add({cells.front(), {cells.begin() + 1, cells.end()}, Gap::kNone, rule_above});
    rule_above = false;
  }
  rows.take_order_labels();
}

}  // namespace arkpairs
