#include "harness/tableau/block_comments.hpp"

#include <array>

#include "harness/tableau/entry.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

enum class Nesting { kNone, kAnywhere, kWholeLines };

struct CommentMarks {
  std::string_view open;
  std::string_view close;
  Nesting nesting;
};

constexpr std::array<CommentMarks, 8> kCommentMarks{{{"/*", "*/", Nesting::kNone},
                                                     {"<!--", "-->", Nesting::kNone},
                                                     {R"(""")", R"(""")", Nesting::kNone},
                                                     {"'''", "'''", Nesting::kNone},
                                                     {"(*", "*)", Nesting::kAnywhere},
                                                     {"#=", "=#", Nesting::kAnywhere},
                                                     {"%{", "%}", Nesting::kWholeLines},
                                                     {"#{", "#}", Nesting::kWholeLines}}};

/// The directive in one word, so that `#if (0) // why` gives `if0`. For other lines it is empty.
std::string directive_in(std::string_view line) {
  line = trim(line);
  if (!starts_with(line, "#")) return "";
  return without(line.substr(1, std::min(line.find('/'), line.find('!')) - 1), " \t()");
}

/// Whether the line opens a conditional of the preprocessor. `# if ...` may also be a plain
/// comment.
bool is_conditional(std::string_view line) {
  line = trim(line);
  const std::string directive = directive_in(line);
  return starts_with(line, "#if") || is_among(directive, {"if0", "if1"}) ||
         starts_with(directive, "ifdef") || starts_with(directive, "ifndef");
}

/// Empties the branches that a constant rules out. Any other condition may be true.
void drop_dead_branches(Lines& lines, std::vector<std::string>& warnings) {
  struct Conditional {
    std::optional<std::size_t> dead_from;  ///< The first line of the present branch, if it is dead.
    bool decided;                          ///< One of the branches so far was taken for certain.
  };
  std::vector<Conditional> open;
  std::vector<std::size_t> dead_until(lines.size() + 1, 0);
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    const std::string directive = directive_in(lines[number - 1]);
    const bool goes_on = directive == "else" || starts_with(directive, "elif");
    bool decided = false;
    if (!open.empty() && (goes_on || directive == "endif")) {
      if (open.back().dead_from) dead_until[*open.back().dead_from] = number;
      decided = open.back().decided;
      open.pop_back();
      if (!goes_on) continue;
    } else if (!is_conditional(lines[number - 1])) {
      continue;
    }
    const bool dead = decided || is_among(directive, {"if0", "iffalse", "elif0"});
    open.push_back({dead ? std::optional(number) : std::nullopt,
                    decided || is_among(directive, {"if1", "iftrue", "elif1"})});
  }
  for (const Conditional& conditional : open) {
    if (!conditional.dead_from) continue;
    warnings.push_back(at_line(*conditional.dead_from, "no #endif follows, so the rest is read"));
    break;
  }
  std::size_t end = 0;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    end = std::max(end, dead_until[number]);
    if (number <= end) lines[number - 1].clear();
  }
}

class CommentScanner {
 public:
  CommentScanner(const Lines& lines, bool latex) : text_(join(lines, "\n") + "\n"), latex_(latex) {
    for (std::size_t k = 0; k < kCommentMarks.size(); ++k) {
      last_close_[k] = text_.rfind(kCommentMarks[k].close);
    }
  }

  Lines scan(std::vector<std::string>& warnings) {
    Lines lines(1);
    std::size_t comment_end = 0;
    bool in_line_comment = false;
    for (std::size_t at = 0; at + 1 < text_.size(); ++at) {
      if (text_[at] == '\n') {
        lines.emplace_back();
        in_line_comment = false;
        continue;
      }
      if (at >= comment_end && !in_line_comment) {
        comment_end = enter_comment_at(at, lines.size()).value_or(at);
        in_line_comment = at >= comment_end && starts_line_comment(at);
      }
      if (at >= comment_end) {
        lines.back() += text_[at];
      } else if (!continues_character(text_[at])) {
        lines.back() += text_[at] == '\t' ? '\t' : ' ';  // Columns keep their places.
      }
    }
    if (!warning_of_unclosed_.empty()) warnings.push_back(warning_of_unclosed_);
    return lines;
  }

 private:
  /// Only so many bytes to either side of a mark are looked at, which bounds the work on a long
  /// line.
  static constexpr std::size_t kNear = 200;

  bool has(std::size_t at, std::string_view mark) const {
    return text_.compare(at, mark.size(), mark) == 0;
  }

  std::string_view before(std::size_t at) const {
    const std::size_t start = at - std::min(at, kNear);
    const std::string_view near = std::string_view(text_).substr(start, at - start);
    return near.substr(near.rfind('\n') + 1);
  }

  std::string_view after(std::size_t at) const {
    const std::string_view near = std::string_view(text_).substr(at, kNear);
    return near.substr(0, near.find('\n'));
  }

  bool starts_line(std::size_t at) const { return trim(before(at)).empty(); }

  /// Amid a line, `!`, `%` and `//` may be operators.
  bool starts_line_comment(std::size_t at) const {
    if (text_[at] == '#') {
      const std::string_view word = after(at).substr(0, after(at).find_first_of(" \t</"));
      return !is_among(word,
                       {"#include", "#define", "#if", "#ifdef", "#ifndef", "#else", "#endif"});
    }
    if (has(at, "//")) return starts_line(at) || contains(before(at), ";");
    if (text_[at] != '!' && text_[at] != '%') return false;
    if (latex_ || starts_line(at)) return true;
    const std::string_view words = after(at).substr(0, after(at).find("/*"));
    return contains(" \t;", {&text_[at - 1], 1}) && !contains_any(words, ";){");
  }

  bool is_mark(std::size_t at, std::string_view mark, Nesting nesting) const {
    return has(at, mark) &&
           (nesting != Nesting::kWholeLines || (starts_line(at) && trim(after(at)) == mark));
  }

  bool opens(std::size_t at, const CommentMarks& marks) const {
    if (!is_mark(at, marks.open, marks.nesting)) return false;
    const std::string_view left = before(at);
    const std::string_view right = after(at + marks.open.size());
    if (marks.open == "/*") {  // No comment opens in `tables/*.rk` or `see tables/* for more`.
      const bool after_name = !left.empty() && (is_letter(left.back()) || left.back() == '.');
      return contains(left, "=") || !(after_name || (starts_with(right, ".") && !starts_line(at)));
    }
    if (marks.open == R"(""")") {  // No comment opens at the end of a sheet's cell "a ""b""".
      return !contains(left, R"("")") || contains(left, marks.open);
    }
    if (marks.open == "%{") return !latex_;  // In LaTeX, `%{` is a brace that was commented out.
    if (marks.open == "(*") {                // No comment opens in `write(*,*)`, `(*p)` or `(*)`.
      if (!left.empty() && is_letter(left.back())) return false;
      return !contains(right, ")") || contains(" \t*", right.substr(0, 1)) ||
             (is_letter(right.front()) && right.find("*)") + 1 == right.find(')'));
    }
    if (marks.open == "'''") {  // No comment opens in the derivative f'''.
      const bool attached = !left.empty() && !contains(" \t=(;", left.substr(left.size() - 1));
      return !attached || trim(left) == "r" || (contains(left, "=") && trim(right).empty());
    }
    return true;
  }

  /// The position just after the mark that closes the comment which opens at `at`.
  std::optional<std::size_t> find_end(std::size_t at, const CommentMarks& marks) const {
    int depth = 1;
    for (at += marks.open.size(); at < text_.size() && depth <= kMaxNesting; ++at) {
      if (is_mark(at, marks.close, marks.nesting)) {
        --depth;
        if (depth == 0) return at + marks.close.size();
        ++at;
      } else if (marks.nesting != Nesting::kNone && opens(at, marks)) {
        ++depth;
        ++at;
      }
    }
    return std::nullopt;
  }

  /// Plain `#` comments may start with `#=` and end with `=#`, above all in banners. Only Julia's
  /// assignments, which have square brackets, or its idiom `# =#` show a block comment.
  bool spans_only_line_comments(std::size_t at, std::size_t end) const {
    const std::string_view last = before(end - 1);
    if (!has(at, "#=") || end <= at + after(at).size() || !contains(last, "#")) return false;
    if (has(at, "#==") || has(end - 3, "==#")) return true;
    return trim(last) != "# =" && !contains(std::string_view(text_).substr(at, end - at), "]");
  }

  /// The end of the comment that opens at `at`, if one does. Notes the first that is never closed.
  std::optional<std::size_t> enter_comment_at(std::size_t at, std::size_t line) {
    for (std::size_t k = 0; k < kCommentMarks.size(); ++k) {
      const CommentMarks& marks = kCommentMarks[k];
      if (text_[at] != marks.open.front() || !opens(at, marks)) continue;
      const bool may_end = last_close_[k] != text_.npos && last_close_[k] >= at + marks.open.size();
      const std::optional<std::size_t> end = may_end ? find_end(at, marks) : std::nullopt;
      if (end) return spans_only_line_comments(at, *end) ? std::nullopt : end;
      const bool plain = marks.open == "/*" || trim(after(at)) == marks.open;
      if (plain && starts_line(at) && warning_of_unclosed_.empty()) {
        warning_of_unclosed_ =
            at_line(line, quote(marks.open) + " is never closed, so the rest is read");
      }
    }
    return std::nullopt;
  }

  std::string text_;
  bool latex_;
  /// Where each closing mark last stands, which saves searching for one that never comes.
  std::array<std::size_t, kCommentMarks.size()> last_close_{};
  std::string warning_of_unclosed_;
};

}  // namespace

Lines without_block_comments(const Lines& lines, bool latex, std::vector<std::string>& warnings) {
  Lines live = CommentScanner(lines, latex).scan(warnings);
  drop_dead_branches(live, warnings);
  return live;
}

}  // namespace arkpairs
