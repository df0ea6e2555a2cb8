#include "harness/tableau/forms/statements.hpp"

#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/code.hpp"
#include "harness/tableau/forms/variables.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMostLinesJoined = 200;
/// Fixed-form Fortran has its statements from column 7, and any mark in column 6 continues one.
constexpr std::size_t kFixedFormMargin = 6;

struct FirstStatement {
  std::string_view statement;
  std::string_view rest;  ///< What follows the separator.
};

FirstStatement split_first_statement(std::string_view text) {
  std::size_t end = 0;
  for (int open = 0; end < text.size(); ++end) {
    const char letter = text[end];
    open += bracket_step(letter);
    const std::string_view next = text.substr(end + 1, 1);
    // A colon ends a statement in Maple, but starts a symbol in Julia's `c = :red`.
    const bool colon_ends =
        letter == ':' && next != "=" && !ends_with_any(trim(text.substr(0, end)), "=");
    // A comma before a digit is left to be refused, as it may be a decimal one.
    const bool comma_ends = letter == ',' && !starts_with_any(next, kDigits);
    if (open == 0 && (letter == ';' || letter == '|' || colon_ends || comma_ends)) break;
  }
  return {trim(text.substr(0, end)), trim(text.substr(std::min(end + 1, text.size())))};
}

/// Where a comment of Fortran or MATLAB starts. None does in `rk%a`, `fill!(b, 0)`, `if i != 2` or
/// `if (i % 2)`.
std::size_t find_comment(std::string_view line) {
  const std::size_t first_equals = line.find('=');
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at + 1);
    if (line[at] == '(' && is_listed(last_word(trim(line.substr(0, at))), " IF FOR WHILE ")) {
      at += find_outside(rest);
    } else if (line[at] == '!') {
      const bool in_name = at > 0 && is_letter(line[at - 1]) && starts_with(rest, "(");
      const bool compares = at + 1 == first_equals && starts_with(trim(line), "if ");
      if (!in_name && !compares) return at;
    } else if (line[at] == ' ' && starts_with(rest, "%")) {
      return at;
    }
  }
  return line.npos;
}

/// The line up to a comment of Fortran, MATLAB or C. The `//` of `1//5` starts none.
std::string_view code_of(std::string_view line) {
  line = trim(line.substr(0, std::min(find_comment(line), line.find("/*"))));
  return starts_with(line, "%") || starts_with(line, "//") ? "" : line;
}

bool has_digit(std::string_view text) { return contains_any(text, kDigits); }

bool is_arithmetic(std::string_view text) {
  return has_digit(text) && consists_of(text, "0123456789.,;/*+-^()eEdD ");
}

/// Unlike prose and statements, an expression has no `=`, and no two words in a row.
bool is_expression(std::string_view text) {
  char before = ' ';
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (k > 0 && text[k - 1] == ' ' && is_name_part(text[k]) && is_name_part(before)) return false;
    if (text[k] != ' ') before = text[k];
  }
  return !contains(text, "=");
}

/// Whether the line starts with an operator and the rest of a value, unlike an item of a list.
bool adds_to_value(std::string_view line) {
  const std::string_view code = trim(line);
  if (!starts_with_any(code, "+-*/^")) return false;
  const bool code_like = ends_with_any(code, ";") || (line.front() == ' ' && has_digit(code));
  const std::string_view term = split_first_statement(code).statement;
  return is_entry("1" + std::string(term)) ||
         (code_like && is_expression(term) && std::any_of(term.begin(), term.end(), is_name_part));
}

/// Whether the statement is the start of a left side, as `A[6,`, `a(2,1)` and `b` are.
bool is_part_of_target(std::string_view statement) {
  const std::string closed = std::string(statement) + (has_open_bracket(statement) ? "1]" : "");
  const std::optional<LeadingVariable> leading = leading_variable(closed);
  return leading && is_array_name(leading->variable.spelling) &&
         is_among(leading->rest, {"", "&", "\\", "..."});
}

class StatementSplitter {
 public:
  explicit StatementSplitter(const Lines& lines) : lines_(lines) {}

  std::vector<Statement> split() {
    while (next_index_ < lines_.size()) split_line();
    return std::move(statements_);
  }

 private:
  /// A statement joined with the line that continues it.
  struct Joined {
    std::string text;
    std::size_t next_index;  ///< The index of the first line that is still to be read.
  };

  void split_line() {
    std::string code(code_of(lines_[next_index_]));
    ++next_index_;
    line_ = next_index_;
    line_assigns_entry_ = false;
    std::size_t lines_joined = 0;
    std::string_view rest = code;
    // The first two characters tell whether only a comment is left.
    while (!code_of(rest.substr(0, 2)).empty()) {
      const auto [statement, after] = split_first_statement(rest);
      if (is_assignment_line(statement)) line_assigns_entry_ = true;
      const bool ends_line = statement == trim(rest);
      std::optional<Joined> joined =
          ends_line ? join_next_line(std::string(statement)) : std::nullopt;
      if (joined) {
        ++lines_joined;
        if (lines_joined > kMostLinesJoined) fail_at(line_, quote(statement) + " does not end");
        next_index_ = joined->next_index;
        code = std::move(joined->text);
        rest = trim(code);
        continue;
      }
      lines_joined = 0;
      const bool is_prose = !as_assignment(statement) && !is_update(statement);
      if (is_prose && line_assigns_entry_ && is_arithmetic(rest)) {
        fail_at(line_, quote(rest) + " is assigned to nothing");
      }
      statements_.push_back({line_, std::string(is_prose ? rest : statement), is_prose});
      if (is_prose) return;
      rest = after;
    }
  }

  bool is_fixed_form(std::string_view statement) const {
    const std::string& line = lines_[line_ - 1];
    const bool indented = line.find_first_not_of(' ') >= kFixedFormMargin || line.front() == '\t';
    return indented && statement.find('(') < statement.find_first_of("[=");
  }

  /// The index of the first unread line that is neither blank nor a comment.
  std::size_t next_code_line(std::string_view statement) const {
    const bool fixed_form = is_fixed_form(statement);
    const bool in_brackets = has_open_bracket(statement);
    std::size_t index = next_index_;
    for (; index < lines_.size(); ++index) {
      const std::string_view line = lines_[index];
      if (in_brackets && starts_with(trim(line), "//") && is_arithmetic(trim(line))) {
        fail_at(index + 1, quote(trim(line)) + " may be a comment or a division; join the lines");
      }
      const bool comment = fixed_form && starts_with_any(line, "Cc*") && !is_assignment_line(line);
      if (!comment && !code_of(line).empty()) break;
    }
    return index;
  }

  /// Whether the first character of the line's code is Fortran's mark of a continuation.
  bool is_marked_as_continuation(std::string_view line, std::string_view statement,
                                 bool open_ended) const {
    const std::string_view code = code_of(line);
    const std::string_view rest = trim(code.substr(1));
    if (code.front() == '&') {
      return open_ended || rest.empty() || !is_letter(rest.front()) || is_expression(rest);
    }
    const bool in_column = line.find_first_not_of(' ') == kFixedFormMargin - 1 ||
                           (line.front() == '\t' && starts_with_any(line.substr(1), "123456789"));
    if (!in_column || !is_fixed_form(statement) || code.front() == '0' || ends_with_any(code, ";"))
      return false;
    if (open_ended || code.front() == '$') return true;
    if (!contains(statement, "=")) return starts_with(rest, "=") && !is_letter(code.front());
    return is_arithmetic(rest) ||
           (starts_with_any(rest, "+-*/._0123456789") && has_digit(rest) && is_expression(rest));
  }

  /// Nothing unless the statement, which is the last of its line, goes on in a later one.
  std::optional<Joined> join_next_line(std::string statement) const {
    const bool has_value = is_assignment_line(statement);
    const bool may_go_on = has_value || is_part_of_target(statement) ||
                           (line_assigns_entry_ && ends_with_any(statement, "&\\"));
    if (next_index_ == lines_.size() || !may_go_on) return std::nullopt;
    if (statement.back() == '\\') {
      statement.pop_back();
      statement += code_of(lines_[next_index_]);
      return Joined{statement, next_index_ + 1};
    }
    const std::size_t index = next_code_line(statement);
    if (index == lines_.size()) {
      if (statement.back() != '&') return std::nullopt;
      statement.pop_back();
      return Joined{statement, index};
    }
    const std::string_view line = lines_[index];
    const std::string_view next = code_of(line);
    if (has_open_bracket(statement) && is_assignment_line(next)) {
      if (!has_value) return std::nullopt;
      fail_at(line_, "a bracket in " + quote(statement) + " is not closed");
    }
    const bool dots = statement.size() > 4 && ends_with(statement, " ...");
    const bool open_ended =
        dots || has_open_bracket(statement) || ends_with_any(statement, "=+-*/^");
    if (statement.back() == '&') {
      statement.pop_back();
      statement += next.substr(next.front() == '&' ? 1 : 0);
    } else if (is_marked_as_continuation(line, statement, open_ended)) {
      statement += trim(next.substr(1));  // Blanks mean nothing in fixed form.
    } else if (open_ended || (has_value ? goes_on_at(index) : starts_with_assignment_sign(next))) {
      if (dots) statement.resize(statement.size() - 4);
      // Formatters end each argument with a comma.
      if (statement.back() == ',' && starts_with_any(next, ")]")) statement.pop_back();
      statement.append(" ").append(next);
    } else {
      return std::nullopt;
    }
    return Joined{statement, index + 1};
  }

  /// Whether a value that could be complete as it stands goes on in the line at `index`. Throws
  /// Error if that cannot be told.
  bool goes_on_at(std::size_t index) const {
    const std::string_view line = lines_[index];
    const std::string_view next = code_of(line);
    const bool adds = adds_to_value(line.substr(0, line.find(next) + next.size()));
    const bool adjacent = index == next_index_;
    if (!adds && !(adjacent && (is_arithmetic(next) || next.front() == '/'))) return false;
    if (adjacent && starts_with_any(next, "+-*/^")) return true;
    fail_at(line_,
            (adjacent ? "the number on the next line" : "line " + std::to_string(index + 1)) +
                " may be part of this value; join the two lines");
  }

  const Lines& lines_;
  std::size_t line_ = 0;        ///< The number of the line at hand, counted from 1.
  std::size_t next_index_ = 0;  ///< The index in lines_ of the first unread line.
  bool line_assigns_entry_ = false;
  std::vector<Statement> statements_;
};

}  // namespace

std::vector<Statement> split_statements(const Lines& lines) {
  return StatementSplitter(lines).split();
}

}  // namespace arkpairs
