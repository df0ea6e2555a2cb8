#include "harness/tableau/forms/writes.hpp"

#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/code.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

constexpr std::string_view kScalarTypes = " DOUBLE FLOAT REAL REALTYPE SUNREALTYPE INT INTEGER ";
constexpr std::string_view kChangingMethods =
    " FILL PUT APPEND INSERT EXTEND PUSH PUSH_BACK ASSIGN SWAP REVERSE SORT POP CLEAR SETZERO "
    "SETCONSTANT ";

/// Whether a routine of a well-known library changes its argument at this position.
bool changes_argument(std::string_view routine, std::size_t position) {
  constexpr std::array<std::string_view, 5> kByPosition{
      " FILL FILL_N MEMSET MEMCPY MEMMOVE COPYTO REVERSE ", "", " COPY COPY_N TRANSFORM ",
      " DCOPY CBLAS_DCOPY ", " DAXPY CBLAS_DAXPY "};
  return is_listed(routine, " SWAP DSWAP DSCAL CBLAS_DSCAL SCANF FSCANF FREAD MOVE_ALLOC ") ||
         (position < kByPosition.size() && is_listed(routine, kByPosition[position]));
}

/// The arguments with which the text starts, up to the bracket that closes them.
std::vector<std::string_view> split_arguments(std::string_view text) {
  std::vector<std::string_view> arguments;
  while (true) {
    const std::size_t end = find_outside(text, ",");
    arguments.push_back(trim(text.substr(0, end)));
    if (text.substr(end, 1) != ",") return arguments;
    text.remove_prefix(end + 1);
  }
}

/// The range of an index such as `2`, `2:4` or `2:end`.
IndexRange range_of(std::string_view index) {
  const std::size_t colon = index.find(':');
  const auto first = parse_small_count(trim(index.substr(0, colon)));
  if (!first || colon != index.rfind(':')) return {};
  const auto last = colon == index.npos ? first : parse_small_count(trim(index.substr(colon + 1)));
  return {static_cast<std::size_t>(*first), last ? static_cast<std::size_t>(*last) : SIZE_MAX};
}

/// The opening of a statement is what precedes a name in it, without earlier statements on the
/// line.
std::string_view opening_of(std::string_view before) {
  return trim(before.substr(before.find_last_of(";{}") + 1));
}

/// Whether the first word is capitalised, as no keyword of code is.
bool starts_sentence(std::string_view text) {
  const std::string_view word = first_word(text);
  return word != to_upper(word) && word[0] == to_upper(word)[0];
}

/// Whether a statement can start after the opening: after a label, a macro, a condition or a loop.
bool leads_to_code(std::string_view opening) {
  if (consists_of(opening, kDigits) || opening.front() == '@') return true;
  if (starts_sentence(opening)) return false;
  const std::string_view first = first_word(opening);
  if (is_listed(first, " IF ELSEIF ELIF FOR FORALL WHERE WHILE CASE ")) {
    return contains_any(opening, "(:=<>") || has_listed(opening, " THEN DO ") ||
           (first == "if" && words_of(opening).size() == 2);
  }
  return is_listed(first, " DO ELSE ELSEWHERE THEN LET VAR LOCAL GLOBAL ") ||
         (ends_with_any(opening, "=,)") && !reads_as_prose(opening));
}

/// One use of an array of the table, and the code around it.
class Use {
 public:
  Use(std::string_view before, std::string array, std::string_view after)
      : before_(before), array_(std::move(array)), after_(trim(after)) {
    drop_owners();
    take_suffixes();
  }

  std::optional<Write> write() const {
    if (is_listed(last_member_, kChangingMethods)) {
      const bool clears =
          last_member_ == "SETZERO" || (last_member_ == "FILL" && is_blank(in_last_brackets_));
      return Write{clears ? Effect::kClears : Effect::kSets};
    }
    const std::size_t open = enclosing_bracket();
    if (is_among_targets(open)) return as_one_of_several_targets(open);
    if (open == before_.npos) return as_target(opening_of(before_));
    const std::string_view callee = trim(before_.substr(0, open));
    const std::string_view inside = trim(before_.substr(open + 1));
    // In `fsal && (b[1] = 1)`, the brackets hold a statement.
    const bool guarded = ends_with_any(callee, "&|");
    return guarded ? as_target(inside) : as_argument(callee, inside);
  }

 private:
  /// Drops the `rk%`, `self.`, `table->` or lone `*` before the name.
  void drop_owners() {
    dereferenced_ = opening_of(before_) == "*" && before_.back() == '*';
    if (dereferenced_) before_.remove_suffix(1);
    while (true) {
      const std::size_t end = before_.find_last_not_of("%.->") + 1;
      const std::string_view owner = last_word(before_.substr(0, end));
      if (owner.empty() || !is_among(before_.substr(end), {"%", ".", "->"})) return;
      before_ = before_.substr(0, end - owner.size());
    }
  }

  /// Takes indices, members and a type, as in `a[i][2]`, `A.row(3)` and `b::Vector{T}`.
  void take_suffixes() {
    while (!after_.empty()) {
      std::size_t size = 0;
      if (bracket_step(after_.front()) > 0) {
        in_last_brackets_ = after_.substr(1, find_outside(after_.substr(1)));
        size = std::min(in_last_brackets_.size() + 2, after_.size());
        for (const std::string_view index : split_arguments(in_last_brackets_)) {
          indices_.push_back(last_member_.empty() ? range_of(index) : IndexRange());
        }
      } else if (after_.front() == '.' && !first_word(after_.substr(1)).empty()) {
        last_member_ = to_upper(first_word(after_.substr(1)));
        size = 1 + last_member_.size();
      } else if (starts_with(after_, "::")) {
        size = find_outside(after_, "=,;");
      } else {
        return;
      }
      after_ = trim(after_.substr(size));
    }
  }

  /// A single index of `a` is a row in C, but any entry in MATLAB.
  std::array<IndexRange, 2> ranges() const {
    if (indices_.size() != (array_ == "A" ? 2 : 1)) return {};
    return {indices_[0], array_ == "A" ? indices_[1] : IndexRange()};
  }

  /// Where the innermost bracket around the name opens; npos if there is none.
  std::size_t enclosing_bracket() const {
    int open = 0;
    for (std::size_t end = before_.size(); end > 0; --end) {
      open += bracket_step(before_[end - 1]);
      if (open > 0) return end - 1;
    }
    return before_.npos;
  }

  /// Whether the statement declares the name, so that what looks like indices is its size.
  bool is_declared() const {
    const std::string_view opening = opening_of(before_);
    const std::string_view first = first_word(opening);
    return contains(opening, "::") ||
           (!starts_sentence(opening) && (is_listed(first, kScalarTypes) ||
                                          is_listed(first, " LONG CONST CONSTEXPR STATIC AUTO ")));
  }

  /// Whether the name is one part of a left side, as in `b, e = e, b`, `[b, c] = table()` and `*(b
  /// + 1) = 1`.
  bool is_among_targets(std::size_t open) const {
    const std::string_view opening = opening_of(before_.substr(0, open));
    if (open != before_.npos) {
      const std::string_view rest =
          after_.substr(std::min(find_outside(after_) + 1, after_.size()));
      return consists_of(opening, "*") && starts_with(trim(rest), "=");
    }
    return starts_with(after_, ",") && after_.substr(find_outside(after_, "=;"), 1) == "=" &&
           !contains(opening, "=") && leads_to_code(opening) && !is_declared() &&
           !reads_as_prose(after_);
  }

  bool is_whole_name() const { return indices_.empty() && last_member_.empty(); }

  /// `open` is the bracket around the targets, if there is one.
  Write as_one_of_several_targets(std::size_t open) const {
    const bool bracketed = open != before_.npos;
    const bool through_pointer = bracketed && contains(opening_of(before_.substr(0, open)), "*");
    if (!is_whole_name() || through_pointer) return {Effect::kSets, WriteKind::kInPlace, ranges()};
    std::string_view values = after_.substr(after_.find('=') + 1);
    values = trim(values.substr(0, find_outside(values, ";")));
    const std::string_view earlier = bracketed ? before_.substr(open + 1) : opening_of(before_);
    const std::size_t position = split_arguments(earlier).size() - 1;
    const std::vector<std::string_view> parts = split_arguments(values);
    const bool converts = parts.size() > std::max<std::size_t>(position, 1) &&
                          effect_of(parts[position], array_) == Effect::kConverts;
    return {
        converts ? Effect::kConverts : Effect::kSets, WriteKind::kUnpacks, {}, std::string(values)};
  }

  /// Whether the statement fills the name, as in `read (5,*) b` and `data b /1, 0/`.
  bool is_input(std::string_view opening) const {
    return is_listed(first_word(opening), " READ DATA ") && !starts_sentence(opening) &&
           (contains_any(opening, "(*") || contains(after_, "/"));
  }

  Write as_declaration(std::string_view opening, std::string_view value) const {
    const bool has_shape = !indices_.empty() || has_listed(opening, " DIMENSION ");
    const bool scalar =
        !has_shape && has_listed(opening, kScalarTypes) && !contains_any(opening, "*<");
    if (scalar) return {Effect::kSets, WriteKind::kDeclaresScalar};
    const Effect effect = effect_of(value, array_);
    // Whatever an array of a given shape is initialised with becomes its entries.
    const bool fills = has_shape && effect == Effect::kSets;
    return {effect, fills ? WriteKind::kInPlace : WriteKind::kAssigns, {}, std::string(value)};
  }

  std::optional<Write> as_target(std::string_view opening) const {
    const std::string_view sign = after_.substr(0, after_.find_first_not_of("+-*/^\\.:<>="));
    const std::size_t end = starts_with(sign, "<-") ? 2 : sign.find('=') + 1;
    const std::string_view symbol = sign.substr(0, end);
    const WriteKind update = is_whole_name() ? WriteKind::kUpdates : WriteKind::kInPlace;
    const bool steps = is_among(opening, {"++", "--"}) ||
                       (is_among(sign, {"++", "--", "<<"}) && leads_to_code(opening));
    if (is_input(opening) || steps) return Write{Effect::kSets, update};
    if (symbol.empty() || contains(sign, "==") || is_among(symbol, {"<=", ">="}))
      return std::nullopt;

    std::string_view value = after_.substr(end);
    value = trim(value.substr(0, find_outside(value, contains(value, "{") ? ";" : ";,")));
    if (reads_as_prose(value) || !(is_declared() || leads_to_code(opening))) return std::nullopt;
    if (!is_among(symbol, {"=", ":=", ".=", "<-"})) {
      return Write{Effect::kSets, update, ranges(), std::string(value)};
    }
    if (is_declared()) return as_declaration(opening, value);
    if (ends_with_any(opening, ",") && !is_entry(value))
      return as_one_of_several_targets(before_.npos);
    const bool by_entry =
        symbol == ".=" || opening == "@." || is_listed(first_word(opening), " WHERE ELSEWHERE ");
    const bool assigns = is_whole_name() && !by_entry && !dereferenced_;
    return Write{effect_of(value, array_), assigns ? WriteKind::kAssigns : WriteKind::kInPlace,
                 ranges(), std::string(value), true};
  }

  /// `earlier` lies between the call's bracket and the name.
  std::optional<Write> as_argument(std::string_view callee, std::string_view earlier) const {
    // A routine of Julia whose name ends in '!' changes its first argument.
    const bool marked = ends_with(callee, "!");
    const std::string_view routine = last_word(callee.substr(0, callee.size() - (marked ? 1 : 0)));
    const std::vector<std::string_view> before = split_arguments(earlier);
    const std::vector<std::string_view> after = split_arguments(after_);
    if (changes_argument(routine, before.size() - 1) || (marked && before.size() == 1) ||
        without(before.back(), " ") == "out=") {
      const bool clears = is_listed(routine, " FILL FILL_N MEMSET ") &&
                          std::any_of(after.begin(), after.end(), is_blank);
      return Write{clears ? Effect::kClears : Effect::kSets};
    }
    const std::string_view opening = opening_of(callee.substr(0, callee.rfind(routine)));
    const bool called = !routine.empty() && (opening.empty() || is_listed(opening, " CALL ")) &&
                        !is_listed(routine, " RETURN PRINT PRINTLN DISP FREE DEALLOCATE ");
    if (!called || !indices_.empty() || !after.front().empty()) return std::nullopt;
    return Write{Effect::kHandsOver};
  }

  std::string_view before_;
  std::string array_;
  std::vector<IndexRange> indices_;
  std::string last_member_;
  std::string_view in_last_brackets_;
  std::string_view after_;
  bool dereferenced_ = false;
};

}  // namespace

bool Write::reaches(const Place& place) const {
  const auto holds = [](IndexRange range, std::size_t i) {
    return range.first <= i && i <= range.last;
  };
  return place.array == array && holds(indices[0], place.row) && holds(indices[1], place.column);
}

std::vector<Write> WriteFinder::take_statement(std::string_view text) {
  for (const char* comment : {"; //", "{ //", "} //"}) text = text.substr(0, text.find(comment));
  const std::string whole = open_call_ + std::string(text);
  const std::string_view statement = whole;
  std::vector<Write> writes;
  for (std::size_t at = open_call_.size(); at < statement.size();) {
    std::size_t size = first_word(statement.substr(at)).size();
    if (is_among(statement.substr(at, 3), {"b*[", "b*(", "b* "})) ++size;
    const std::string_view name = statement.substr(at, size);
    const std::string array = array_named(name);
    if (!array.empty()) {
      const std::size_t from = at - std::min(at, kReach);
      const Use use(statement.substr(from, at - from), array, statement.substr(at + size, kReach));
      if (std::optional<Write> write = use.write()) {
        write->array = array;
        write->spelling = name;
        writes.push_back(std::move(*write));
      }
    }
    at += std::max({size, string_size(statement, at), std::size_t{1}});
  }
  const bool wrapped = !open_call_.empty() || ends_with_any(text, "(,&");
  open_call_ = wrapped && whole.size() < kReach && has_open_bracket(whole) ? whole + " " : "";
  return writes;
}

}  // namespace arkpairs
