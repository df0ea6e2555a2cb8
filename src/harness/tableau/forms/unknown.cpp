#include "harness/tableau/forms/unknown.hpp"

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

/// Whether the line is like `b = [`, `A = np.array([` or `c = (/`, or like their row `{0.5, 0},`.
bool starts_array_literal(std::string_view line) {
  const std::string packed = without(line, " \t");
  for (const char* start : {"=[", "={", "=(/", "([", "({", "((/", "{{"}) {
    if (contains(packed, start)) return true;
  }
  const std::size_t open = packed.find('{');
  const std::size_t number = open == packed.npos ? packed.find_first_not_of('[') : open + 1;
  return number > 0 && number < packed.size() && is_digit(packed[number]) &&
         contains(packed.substr(number), ",");
}

/// The whole number that starts a line with more numbers on it.
std::optional<int> leading_index(std::string_view line) {
  line = trim(line);
  const std::size_t end = line.find_first_of(" \t,;");
  if (line.find_first_of(kDigits, end) == line.npos) return std::nullopt;
  return parse_small_count(line.substr(0, end));
}

}  // namespace

bool starts_latex_matrix(std::string_view line) {
  return contains(line, "\\begin{") && (contains(line, "matrix}") || contains(line, "matrix*}"));
}

std::string unread_layout(const Lines& lines) {
  const auto matrix = std::find_if(lines.begin(), lines.end(), starts_latex_matrix);
  if (matrix != lines.end()) {
    return at_line(matrix - lines.begin() + 1,
                   "separate LaTeX matrices are not read, so put c, A and b in one array");
  }
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (starts_array_literal(lines[i])) {
      return at_line(i + 1, "whole arrays such as " + quote(trim(lines[i])) + " are not read");
    }
    const std::optional<int> index = leading_index(lines[i]);
    if (index && i + 2 < lines.size() && leading_index(lines[i + 1]) == *index + 1 &&
        leading_index(lines[i + 2]) == *index + 2) {
      return at_line(i + 1, "lists with index columns are not read");
    }
  }
  return "";
}

void refuse_form(const std::string& cause) {
  throw Error((cause.empty() ? "" : cause + "; ") +
              "no form fits the file. It may be Markdown, CSV or LaTeX with the nodes in the first "
              "column, ARKODE's print-out, single entries like 'a[2,1] = 1/2', or a .rk file, as "
              "here for the Heun-Euler pair:\n"
              "  0    |\n"
              "  1    | 1\n"
              "  b    | 1/2  1/2\n"
              "  bhat | 1    0");
}

}  // namespace arkpairs
