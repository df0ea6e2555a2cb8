// Assignments such as `a[2,1] = 1/5` or `b(1) = 35.0_dp/384`, among prose or code.
#include <map>
#include <set>

#include "tableau/entry.hpp"
#include "tableau/forms/code.hpp"
#include "tableau/forms/forms.hpp"
#include "tableau/forms/reused_names.hpp"
#include "tableau/forms/statements.hpp"
#include "tableau/forms/unknown.hpp"
#include "tableau/forms/variables.hpp"
#include "tableau/forms/writes.hpp"
#include "tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMostWarnings = 10;
constexpr std::size_t kMostUnreadWrites = 1000;

[[noreturn]] void refuse_write(const UnreadWrite& unread) {
  fail_at(unread.statement.line, unread.statement.text +
                                     " may change the table, and is not read; assign each entry "
                                     "its final value, as in 'b[1] = 1/2'");
}

bool starts_or_leaves_routine(std::string_view statement) {
  return is_listed(first_word(statement), " FUNCTION DEF SUBROUTINE PROGRAM RETURN ");
}

/// Whether the right side stops at a sign or a mark of continuation, and goes on in the next line.
bool is_cut_short(std::string_view right_side) {
  return right_side.empty() || ends_with_any(right_side, "&\\+-*/.");
}

class AssignmentReader {
 public:
  explicit AssignmentReader(Rows& rows) : rows_(rows) {}

  void read(const Lines& lines) {
    // Unlike those of MATLAB, the lines of Fortran do not end in a semicolon.
    style_.case_matters = std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
      return ends_with_any(trim(line), ";");
    });
    const std::vector<Statement> statements = split_statements(lines);
    for (const Statement& statement : statements) {
      line_ = statement.line;
      ++number_;
      if (starts_or_leaves_routine(statement.text)) style_.routine_boundaries.insert(number_);
      if (is_assignment_line(statement.text)) {
        finder_ = {};  // No call is open here, whatever bracket some prose has left.
      } else {
        note_writes(statement.text, number_ < statements.size() ? statements[number_].text : "");
      }
      if (statement.prose) {
        note_mentions(statement.text);
      } else {
        read_statement(statement.text);
      }
    }
    add_rows();
  }

 private:
  static Rational value_in(const Cell& cell) {
    return on_line(cell.line, [&cell] { return parse_entry(cell.text).value; });
  }

  /// Warns once for each `name`.
  void note_unread(const Cell& quoted_statement, const std::string& name) {
    if (unread_.size() == kMostWarnings || unread_.count(name) != 0) return;
    unread_.insert(name);
    rows_.warnings.push_back(
        at_line(quoted_statement.line, quoted_statement.text + " and its like are not read"));
  }

  void note_unread(std::string_view statement, const std::string& name) {
    note_unread(Cell{line_, quote(statement)}, name);
  }

  void note_writes(std::string_view statement, std::string_view next_statement) {
    for (Write& write : finder_.writes_in(statement)) {
      if (write.effect == Effect::kHandsOver) {
        if (!entries_.empty()) note_unread(statement, "()");
      } else if (write.effect != Effect::kConverts) {
        if (write.kind == WriteKind::kAssigns && !is_entry(write.right_side) &&
            is_cut_short(write.right_side)) {
          write.right_side.append(" ").append(next_statement.substr(0, kReach));
        }
        writes_.push_back({std::move(write), {line_, quote(statement)}, number_});
      }
    }
  }

  void note_style(std::string_view statement, const Variable& target) {
    EntryStyle::Array& array = style_.arrays[array_of(target)];
    array.spellings.insert(target.spelling);
    array.last_statement = number_;
    if (statement.find('[') > statement.find('=')) return;
    style_.square_brackets = true;
    style_.case_matters = true;
  }

  /// Leaves in writes_ only those that concern the table, and warns of the others.
  void drop_writes_to_reused_names() {
    SortedWrites sorted = sort_writes(writes_, style_);
    for (const UnreadWrite& unread : sorted.doubtful) {
      note_unread(unread.statement, to_upper(unread.write.spelling));
    }
    writes_ = std::move(sorted.to_table);
    if (writes_.size() > kMostUnreadWrites) refuse_write(writes_[kMostUnreadWrites]);
  }

  void read_statement(std::string_view statement) {
    std::string_view value = statement;
    const std::optional<Variable> target = take_target(value);
    if (!target) {
      if (!place_of(take_variable(value = statement))) return note_unread(statement, "");
      fail_at(line_, quote(statement) + " changes an entry; assign its final value");
    }
    const std::optional<Place> place = place_of(target);
    if (!place) {
      const bool ours = !array_of(*target).empty();
      const bool clears = contains(to_upper(value), "ZERO") || consists_of(value, "0.deDE_wp");
      interpolates_ = interpolates_ || starts_with(target->name, "BI");
      if (ours ? !clears : target->numbered) note_unread(statement, target->name);
      return;
    }
    const std::vector<std::size_t>& indices = target->indices;
    if (indices.size() != (target->name == "A" ? 2 : 1)) {
      fail_at(line_, "in " + quote(statement) + ", a takes two indices, and c and the weights one");
    }
    for (const std::size_t index : indices) {
      if (index == 0) fail_at(line_, quote(statement) + " has the index 0; count from 1");
      if (index > kMaxStages) {
        fail_at(line_, "the table has more than " + std::to_string(kMaxStages) + " stages");
      }
    }
    const Cell cell{line_, value_of(value)};
    last_assigned_[*place] = number_;
    note_style(statement, *target);
    const Cell& earlier = entries_.emplace(*place, cell).first->second;
    if (earlier.text != cell.text && value_in(earlier) != value_in(cell)) {
      fail_at(line_, quote(statement) + " changes what line " + std::to_string(earlier.line) +
                         " assigns; keep one table in the file");
    }
  }

  /// Without the full stop that may end a list, and with `b[1]` replaced by its value.
  std::string value_of(std::string_view value) const {
    if (value.size() > 1 && value.back() == '.') value.remove_suffix(1);
    if (value.empty()) fail_at(line_, "an assignment has no value");
    std::string_view rest = value;
    const std::optional<Place> other = place_of(take_variable(rest));
    const auto known = other && rest.empty() ? entries_.find(*other) : entries_.end();
    // Copies of a very long text would escape the limit on the file's size.
    const bool copied =
        known != entries_.end() && known->second.text.size() <= std::size_t{4} * kMaxDigits;
    return copied ? known->second.text : std::string(value);
  }

  /// Prose may repeat an entry, but must not be the only place that gives it.
  void note_mentions(std::string_view prose) {
    for (std::size_t start = 1; start < prose.size(); ++start) {
      if (!contains(" \t,;:(", prose.substr(start - 1, 1)) || !is_letter(prose[start])) continue;
      std::string_view rest = prose.substr(start, 60);
      const std::optional<Place> place = place_of(take_target(rest));
      if (place && rest.substr(0, rest.find_first_of(" ,;")) != "0")
        mentions_.emplace(*place, line_);
    }
  }

  std::size_t last_index(std::initializer_list<std::string_view> arrays) const {
    std::size_t last = 0;
    for (const auto& [place, cell] : entries_) {
      const auto& [array, row, column] = place;
      if (is_among(array, arrays)) last = std::max({last, row, column});
    }
    return last;
  }

  Rational value_at(const Place& place) const {
    const auto found = entries_.find(place);
    return found == entries_.end() ? Rational(0) : value_in(found->second);
  }

  /// Whether it gives the entry the value that it has anyway, as `a(4,j) = b(j)` may.
  bool restates(const Write& write, const Place& place) const {
    if (write.effect == Effect::kClears) return value_at(place) == 0;
    if (!write.stores_right_side) return false;
    if (is_entry(write.right_side)) return parse_entry(write.right_side).value == value_at(place);
    std::string_view rest = write.right_side;
    std::optional<Variable> source = take_variable(rest);
    if (!source || !rest.empty() || array_of(*source) == write.array) return false;
    if (!source->numbered) {
      if (source->indices.empty()) source->indices = {0};
      if (source->indices.back() != 0 || (source->indices.size() == 2) != (source->name == "A"))
        return false;
      source->indices.back() = write.array == "A" ? std::get<2>(place) : std::get<1>(place);
      source->numbered = source->indices.front() != 0;
    }
    const std::optional<Place> from = place_of(source);
    return from && value_at(*from) == value_at(place);
  }

  Cell entry(const std::string& array, std::size_t i, std::size_t j = 0) const {
    const Place place{array, i, j};
    const auto found = entries_.find(place);
    if (const auto mention = mentions_.find(place);
        mention != mentions_.end() && found == entries_.end()) {
      fail_at(mention->second,
              "an entry is assigned only amid other text; give it a line of its own");
    }
    for (const UnreadWrite& unread : writes_) {
      if (!unread.write.reaches(place)) continue;
      const bool undone =
          found != entries_.end() && last_assigned_.at(place) > unread.statement_number;
      if (!undone && !restates(unread.write, place)) refuse_write(unread);
    }
    return found == entries_.end() ? Cell{line_, ""} : found->second;
  }

  /// Verner's files go on with stages that only their interpolants use.
  std::size_t count_stages() {
    const std::size_t weighted = last_index({"B", "BHAT"});
    const std::size_t given = std::max(weighted, last_index({"A", "C"}));
    for (const char* array : {"B", "A"}) {
      const auto unread = std::find_if(writes_.begin(), writes_.end(), [=](const UnreadWrite& it) {
        return it.write.array == array && it.write.effect == Effect::kSets &&
               it.write.kind != WriteKind::kDeclaresScalar;
      });
      if (unread == writes_.end() || last_index({array}) > 0 || given == 1) continue;
      refuse_form(at_line(unread->statement.line,
                          unread->statement.text + " is not read, as it assigns no single entry"));
    }
    if (last_index({"B"}) == 0) refuse_form("no weights are assigned ('b[1] = ...')");
    if (given <= weighted + (interpolates_ ? 0 : 1)) return given;
    rows_.warnings.push_back("the stages after the first " + std::to_string(weighted) +
                             " have no weights, and are left out");
    return weighted;
  }

  void add_rows() {
    const std::size_t stages = count_stages();
    drop_writes_to_reused_names();
    const bool has_nodes = last_index({"C"}) > 0;
    if (!has_nodes) {
      rows_.warnings.emplace_back("no c is given, so the row sums go unchecked");
      // Whatever computes the nodes overwrites nothing that is read.
      const auto of_nodes = [](const UnreadWrite& it) { return it.write.array == "C"; };
      writes_.erase(std::remove_if(writes_.begin(), writes_.end(), of_nodes), writes_.end());
    }
    for (std::size_t i = 1; i <= stages; ++i) {
      Row row{entry("C", i)};
      std::string sum = "0";
      for (std::size_t j = 1, last = last_index({"A"}); j <= last; ++j) {
        const Cell& cell = row.cells.emplace_back(entry("A", i, j));
        if (!has_nodes && !cell.text.empty()) sum += "+(" + cell.text + ")";
        if (!has_nodes && !cell.text.empty()) row.label.line = cell.line;
      }
      if (row.label.text.empty()) row.label.text = sum;
      if (!is_node(row.label.text)) {
        fail_at(row.label.line, quote(row.label.text) + " is not a number");
      }
      rows_.add(std::move(row));
    }
    for (const char* array : {"B", "BHAT"}) {
      Row row{{line_, array}};
      for (std::size_t j = 1; j <= stages; ++j) row.cells.push_back(entry(array, j));
      if (last_index({array}) > 0) rows_.add(std::move(row));
    }
    for (const UnreadWrite& unread : writes_) {
      const Write& write = unread.write;
      const bool weights = is_among(write.array, {"B", "BHAT"});
      if (weights && write.effect == Effect::kSets && write.indices[0].first > stages)
        refuse_write(unread);
    }
  }

  Rows& rows_;
  std::size_t line_ = 0;
  std::size_t number_ = 0;  ///< Of the statement.
  std::map<Place, Cell> entries_;
  std::map<Place, std::size_t> last_assigned_;  ///< By the statement of this number.
  std::map<Place, std::size_t> mentions_;       ///< With their lines.
  std::set<std::string> unread_;
  EntryStyle style_;
  WriteFinder finder_;
  std::vector<UnreadWrite> writes_;
  bool interpolates_ = false;
};

}  // namespace

bool is_assignment_line(std::string_view line) { return place_of(take_target(line)).has_value(); }

void read_assignments(const Lines& lines, Rows& rows) { AssignmentReader(rows).read(lines); }

}  // namespace arkpairs
