// A LaTeX array or tabular, with the nodes in the first column. An empty cell is a zero.
#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

struct UnknownCommand : Error {
  using Error::Error;
};

/// The size of the group in braces with which the text starts, the braces included.
std::size_t group_size(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '{') ++depth;
    if (text[at] == '}') --depth;
    if (depth == 0) return at + 1;
  }
  throw Error("a brace is not closed");
}

/// The size of the command, or else the character, with which the text starts.
std::size_t token_size(std::string_view text) {
  if (text.front() != '\\' || text.size() == 1) return 1;
  if (!is_letter(text[1])) return 2;
  return static_cast<std::size_t>(std::find_if_not(text.begin() + 1, text.end(), is_letter) -
                                  text.begin());
}

/// Takes one argument from the front: a group without its braces, a command, or a character.
std::string_view take_argument(std::string_view& text) {
  text = trim(text);
  if (text.empty()) throw Error("a command lacks its argument");
  const bool group = text.front() == '{';
  const std::size_t size = group ? group_size(text) : token_size(text);
  const std::string_view argument = group ? text.substr(1, size - 2) : text.substr(0, size);
  text.remove_prefix(size);
  return argument;
}

/// Skips an optional argument, such as `[2pt]`.
void skip_option(std::string_view& text) {
  const std::size_t close = text.substr(0, 40).find(']');
  if (starts_with(text, "[") && close != text.npos) text.remove_prefix(close + 1);
}

/// Whether the command is spacing, a rule or a style. Any other command may stand for a number, and
/// is refused.
bool is_decoration(std::string_view name) {
  constexpr std::string_view kNames =
      " , ; : ! ( ) quad qquad hfill hline toprule midrule bottomrule displaystyle textstyle "
      "scriptstyle small left right bigl bigr Bigl Bigr mathrm mathbf boldsymbol bm text num ";
  return trim(name).empty() || contains(to_upper(name), "STRUT") ||
         contains(kNames, " " + std::string(name) + " ");
}

/// Adds the `*` that LaTeX leaves out of a product.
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
  const auto take_operand = [&] { return "(" + plain_cell(take_argument(text), depth + 1) + ")"; };
  std::string plain;
  while (!trim(text).empty()) {
    const bool group = trim(text).front() == '{';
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
      plain += "^" + take_operand();
    } else if (token == "(") {
      append_factor(plain, "(");
    } else if (name.empty()) {
      if (!is_among(token, {"$", "~", "\\"})) plain += token;
    } else if (is_among(name, {"frac", "dfrac", "tfrac", "nicefrac", "sfrac"})) {
      const std::string top = take_operand();
      const std::string bottom = take_operand();
      append_factor(plain, std::string("(").append(top).append("/").append(bottom).append(")"));
    } else if (name == "sqrt") {
      append_factor(plain, "sqrt" + take_operand());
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

/// A part of the file that knows the number of its first line.
struct Excerpt {
  std::string_view text;
  std::size_t line;

  void advance(std::size_t count) {
    const std::string_view passed = text.substr(0, count);
    line += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
    text.remove_prefix(passed.size());
  }
};

/// What stands between \begin and \end, or the whole text if there is no \begin.
Excerpt array_body(std::string_view text) {
  const std::size_t start = find_array(text);
  if (start == text.npos) return {text, 1};
  const auto line_of = [text](std::string_view rest) {
    return 1 + static_cast<std::size_t>(std::count(text.data(), rest.data(), '\n'));
  };
  std::string_view body = text.substr(text.find('}', start) + 1);
  if (const std::size_t second = find_array(body); second != body.npos) {
    fail_at(
        line_of(body.substr(second)),
        "a second array starts here; separate matrices are not read, so keep c, A and b in one");
  }
  const std::size_t line = line_of(body);
  const std::size_t end = std::min(body.find("\\end{array}"), body.find("\\end{tabular}"));
  if (end == body.npos) fail_at(line, "the array has no \\end");
  body = body.substr(0, end);
  skip_option(body);
  // The first argument gives the alignment of the columns.
  on_line(line, [&body] { take_argument(body); });
  return {body, line_of(body)};
}

std::vector<Cell> latex_cells(Excerpt row) {
  std::vector<Cell> cells;
  while (true) {
    const std::string_view cell = row.text.substr(0, row.text.find('&'));
    const bool is_last = cell.size() == row.text.size();
    const std::size_t indent = std::min(cell.find_first_not_of(" \t\n"), cell.size());
    row.advance(indent);
    const std::string entry =
        on_line(row.line, [&] { return latex_to_entry(cell, cells.empty()); });
    cells.push_back({row.line, entry});
    if (is_last) return cells;
    row.advance(cell.size() - indent + 1);
  }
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
  Excerpt body = array_body(text);
  bool below_first_rule = false;
  bool rule_above = false;
  while (!body.text.empty()) {
    const std::string_view row = body.text.substr(0, body.text.find("\\\\"));
    const std::vector<Cell> cells = latex_cells({row, body.line});
    body.advance(row.size() + 2);
    skip_option(body.text);

    const bool empty =
        std::all_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.text.empty(); });
    const bool has_rule = contains(row, "\\hline") || contains(row, "\\midrule");
    if (has_rule) rule_above = true;
    if (empty && (cells.size() == 1 || !rows.rows.empty())) continue;
    // Above the first rule, a blank node is a zero.
    if (!below_first_rule && !rows.rows.empty() && has_rule) {
      below_first_rule = true;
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
