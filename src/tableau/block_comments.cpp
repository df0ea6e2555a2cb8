#include "tableau/block_comments.hpp"

#include <array>

#include "tableau/entry.hpp"
#include "tableau/text.hpp"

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

/// `#if (0) // why` as `if0`; nothing for a line that is no directive.
std::string directive_in(std::string_view line) {
  line = trim(line);
  if (!starts_with(line, "#")) return "";
  return without(line.substr(1, std::min(line.find('/'), line.find('!')) - 1), " \t()");
}

/// `# if ...` may also be a comment in words.
bool is_conditional(std::string_view line) {
  line = trim(line);
  const std::string directive = directive_in(line);
  return starts_with(line, "#if") || is_among(directive, {"if0", "if1"}) ||
         starts_with(directive, "ifdef") || starts_with(directive, "ifndef");
}

/// Empties the branches that a constant rules out. Any other condition may be true.
void drop_dead_branches(Lines& lines, std::vector<std::string>& warnings) {
  struct Conditional {
    std::size_t dead_from;  ///< The line that starts the present branch if that is dead, or 0.
    bool decided;           ///< A branch was taken for certain.
  };
  std::vector<Conditional> open;
  std::vector<std::size_t> dead_until(lines.size() + 1, 0);
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    const std::string directive = directive_in(lines[number - 1]);
    const bool goes_on = directive == "else" || starts_with(directive, "elif");
    bool decided = false;
    if (!open.empty() && (goes_on || directive == "endif")) {
      if (open.back().dead_from != 0) dead_until[open.back().dead_from] = number;
      decided = open.back().decided;
      open.pop_back();
      if (!goes_on) continue;
    } else if (!is_conditional(lines[number - 1])) {
      continue;
    }
    const bool dead = decided || is_among(directive, {"if0", "iffalse", "elif0"});
    open.push_back({dead ? number : 0, decided || is_among(directive, {"if1", "iftrue", "elif1"})});
  }
  for (const Conditional& conditional : open) {
    if (conditional.dead_from == 0) continue;
    warnings.push_back(at_line(conditional.dead_from, "no #endif follows, so the rest is read"));
    break;
  }
  for (std::size_t number = 1, end = 0; number <= lines.size(); ++number) {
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
        comment_end = end_of_comment_at(at, lines.size());
        in_line_comment = at >= comment_end && starts_line_comment(at);
      }
      if (at >= comment_end) {
        lines.back() += text_[at];
      } else if ((text_[at] & 0xC0) != 0x80) {
        lines.back() += text_[at] == '\t' ? '\t' : ' ';  // Columns keep their places.
      }
    }
    if (!unclosed_.empty()) warnings.push_back(unclosed_);
    return lines;
  }

 private:
  /// Marks are told by what is near them, which also bounds the work on a long line.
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
    return contains(" \t;", {&text_[at - 1], 1}) && words.find_first_of(";){") == words.npos;
  }

  bool is_mark(std::size_t at, std::string_view mark, Nesting nesting) const {
    return has(at, mark) &&
           (nesting != Nesting::kWholeLines || (starts_line(at) && trim(after(at)) == mark));
  }

  bool opens(std::size_t at, const CommentMarks& marks) const {
    if (!is_mark(at, marks.open, marks.nesting)) return false;
    const std::string_view left = before(at);
    const std::string_view right = after(at + marks.open.size());
    if (marks.open == "/*") {  // Not in `tables/*.rk` or `see tables/* for more`.
      const bool after_name = !left.empty() && (is_letter(left.back()) || left.back() == '.');
      return contains(left, "=") || !(after_name || (starts_with(right, ".") && !starts_line(at)));
    }
    if (marks.open == R"(""")") {  // Not at the end of a spreadsheet's cell "a ""b""".
      return !contains(left, R"("")") || contains(left, marks.open);
    }
    if (marks.open == "%{") return !latex_;  // There it is a brace that was commented out.
    if (marks.open == "(*") {                // Not in `write(*,*)`, `(*p)` or `(*)`.
      if (!left.empty() && is_letter(left.back())) return false;
      return !contains(right, ")") || contains(" \t*", right.substr(0, 1)) ||
             (is_letter(right.front()) && right.find("*)") + 1 == right.find(')'));
    }
    if (marks.open == "'''") {  // Not in the derivative f'''.
      const bool attached = !left.empty() && !contains(" \t=(;", left.substr(left.size() - 1));
      return !attached || trim(left) == "r" || (contains(left, "=") && trim(right).empty());
    }
    return true;
  }

  /// Just after the closing mark, or 0.
  std::size_t find_end(std::size_t at, const CommentMarks& marks) const {
    int depth = 1;
    for (at += marks.open.size(); at < text_.size() && depth <= kMaxNesting; ++at) {
      if (is_mark(at, marks.close, marks.nesting)) {
        if (--depth == 0) return at + marks.close.size();
        ++at;
      } else if (marks.nesting != Nesting::kNone && opens(at, marks)) {
        ++depth;
        ++at;
      }
    }
    return 0;
  }

  /// Plain `#` comments may start with `#=` and end with `=#`, above all in banners. Only Julia's
  /// assignments, which have square brackets, or its idiom `# =#` show that they are one.
  bool joins_line_comments(std::size_t at, std::size_t end) const {
    const std::string_view last = before(end - 1);
    if (!has(at, "#=") || end <= at + after(at).size() || !contains(last, "#")) return false;
    if (has(at, "#==") || has(end - 3, "==#")) return true;
    return trim(last) != "# =" && !contains(std::string_view(text_).substr(at, end - at), "]");
  }

  std::size_t end_of_comment_at(std::size_t at, std::size_t line) {
    for (std::size_t k = 0; k < kCommentMarks.size(); ++k) {
      const CommentMarks& marks = kCommentMarks[k];
      if (text_[at] != marks.open.front() || !opens(at, marks)) continue;
      const bool may_end = last_close_[k] != text_.npos && last_close_[k] >= at + marks.open.size();
      const std::size_t end = may_end ? find_end(at, marks) : 0;
      if (end != 0) return joins_line_comments(at, end) ? 0 : end;
      const bool plain = marks.open == "/*" || trim(after(at)) == marks.open;
      if (plain && starts_line(at) && unclosed_.empty()) {
        unclosed_ = at_line(line, quote(marks.open) + " is never closed, so the rest is read");
      }
    }
    return 0;
  }

  std::string text_;
  bool latex_;
  std::array<std::size_t, kCommentMarks.size()> last_close_{};
  std::string unclosed_;
};

}  // namespace

Lines without_block_comments(const Lines& lines, bool latex, std::vector<std::string>& warnings) {
  Lines live = CommentScanner(lines, latex).scan(warnings);
  drop_dead_branches(live, warnings);
  return live;
}

}  // namespace arkpairs
