// Assignments such as `a[2,1] = 1/5` or `b(1) = 35.0_dp/384`, among prose or code.
#include <map>
#include <set>

#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/code.hpp"
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/reused_names.hpp"
#include "harness/tableau/forms/statements.hpp"
#include "harness/tableau/forms/unknown.hpp"
#include "harness/tableau/forms/variables.hpp"
#include "harness/tableau/forms/writes.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMostWarnings = 10;
/// Each such write is compared with each entry, so this bounds the time.
constexpr std::size_t kMostUnreadWrites = 1000;

[[noreturn]] void refuse_write(const UnreadWrite& unread) {
  fail_at(unread.statement.line, unread.statement.text +
                                     " may change the table, and is not read; assign each entry "
                                     "its final value, as in 'b[1] = 1/2'");
}

Rational value_in(const Cell& cell) {
  return on_line(cell.line, [&cell] { return parse_entry(cell.text).value; });
}

bool starts_or_leaves_routine(std::string_view statement) {
  return is_listed(first_word(statement), " FUNCTION DEF SUBROUTINE PROGRAM RETURN ");
}

/// Whether the assignment stops at a sign or a mark of continuation, and goes on in the next line.
bool is_cut_short(const Write& write) {
  if (write.kind != WriteKind::kAssigns || is_entry(write.right_side)) return false;
  return write.right_side.empty() || ends_with_any(write.right_side, "&\\+-*/.");
}

/// The entry that a copy such as `a(4,j) = b(j)` or `b = a(4,:)` takes for the place `to`.
std::optional<Place> source_of_copy(Variable source, const Place& to) {
  if (source.is_numbered()) return place_of(source);
  if (source.indices.empty()) source.indices.emplace_back();
  const bool is_matrix = array_named(source.spelling) == "A";
  if (source.indices.back() || (source.indices.size() == 2) != is_matrix) return std::nullopt;
  source.indices.back() = to.array == "A" ? to.column : to.row;
  return place_of(source);
}

class AssignmentReader {
 public:
  explicit AssignmentReader(Rows& rows) : rows_(rows) {}

  void read(const Lines& lines) {
    // Unlike those of MATLAB, the lines of Fortran do not end in a semicolon.
    style_.case_matters = std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
      return ends_with(trim(line), ";");
    });
    const std::vector<Statement> statements = split_statements(lines);
    for (std::size_t k = 0; k < statements.size(); ++k) {
      const Statement& statement = statements[k];
      line_ = statement.line;
      statement_number_ = k + 1;
      if (starts_or_leaves_routine(statement.text))
        style_.routine_boundaries.insert(statement_number_);
      if (is_assignment_line(statement.text)) {
        write_finder_ = {};  // No call is open here, whatever bracket some prose has left.
      } else {
        note_writes(statement.text, k + 1 < statements.size() ? statements[k + 1].text : "");
      }
      if (statement.is_prose) {
        note_mentions(statement.text);
      } else {
        read_statement(statement.text);
      }
    }
    add_rows();
  }

 private:
  Cell quoted(std::string_view statement) const { return {line_, quote(statement)}; }

  /// Warns only of the first statement with each `topic`.
  void warn_unread(const Cell& statement, const std::string& topic) {
    if (warned_topics_.size() == kMostWarnings || warned_topics_.count(topic) != 0) return;
    warned_topics_.insert(topic);
    const std::string warning =
        at_line(statement.line, statement.text + " and its like are not read");
    // A statement with several targets comes here once for each of them.
    if (rows_.warnings.empty() || rows_.warnings.back() != warning)
      rows_.warnings.push_back(warning);
  }

  void note_writes(std::string_view statement, std::string_view next_statement) {
    for (Write& write : write_finder_.take_statement(statement)) {
      if (write.effect == Effect::kHandsOver) {
        if (!entries_.empty()) warn_unread(quoted(statement), "calls");
      } else if (write.effect != Effect::kConverts) {
        if (is_cut_short(write))
          write.right_side.append(" ").append(next_statement.substr(0, kReach));
        unread_writes_.push_back({std::move(write), quoted(statement), statement_number_});
      }
    }
  }

  /// Prose may repeat an entry, but must not be the only place that gives it.
  void note_mentions(std::string_view prose) {
    constexpr std::size_t kLongestMention = 60;
    for (std::size_t start = 1; start < prose.size(); ++start) {
      if (!ends_with_any(prose.substr(0, start), " \t,;:(") || !is_letter(prose[start])) continue;
      const std::optional<Assignment> mention = as_assignment(prose.substr(start, kLongestMention));
      if (!mention) continue;
      const std::optional<Place> place = place_of(mention->target);
      const bool is_zero = mention->value.substr(0, mention->value.find_first_of(" ,;")) == "0";
      if (place && !is_zero) line_of_mention_.emplace(*place, line_);
    }
  }

  void read_statement(std::string_view statement) {
    const std::optional<Assignment> assignment = as_assignment(statement);
    if (!assignment) {
      skip_update(statement);
    } else if (const std::optional<Place> place = place_of(assignment->target)) {
      read_entry(statement, *assignment, *place);
    } else {
      skip_assignment(statement, *assignment);
    }
  }

  void skip_update(std::string_view statement) {
    const std::optional<LeadingVariable> target = leading_variable(statement);
    if (target && place_of(target->variable)) {
      fail_at(line_, quote(statement) + " changes an entry; assign its final value");
    }
    warn_unread(quoted(statement), "updates");
  }

  /// For an assignment to anything but a single entry of the table.
  void skip_assignment(std::string_view statement, const Assignment& assignment) {
    const auto& [target, value] = assignment;
    const std::string name = to_upper(target.spelling);
    // Verner's files call the weights of their interpolants bi5, bi6 and so on.
    if (starts_with(name, "BI")) has_interpolants_ = true;
    const bool clears = contains(to_upper(value), "ZERO") || consists_of(value, "0.deDE_wp");
    const bool may_matter = is_array_name(name) ? !clears : target.is_numbered();
    if (may_matter) warn_unread(quoted(statement), name);
  }

  void require_valid_indices(std::string_view statement, const Variable& target) const {
    if (target.indices.size() != (array_named(target.spelling) == "A" ? 2 : 1)) {
      fail_at(line_, "in " + quote(statement) + ", a takes two indices, and c and the weights one");
    }
    for (const std::optional<std::size_t>& index : target.indices) {
      if (*index == 0) fail_at(line_, quote(statement) + " has the index 0; count from 1");
      if (*index > kMaxStages) {
        fail_at(line_, "the table has more than " + std::to_string(kMaxStages) + " stages");
      }
    }
  }

  void read_entry(std::string_view statement, const Assignment& assignment, const Place& place) {
    require_valid_indices(statement, assignment.target);
    const Cell cell{line_, text_of_entry(assignment.value)};
    last_statement_of_entry_[place] = statement_number_;
    note_style(statement, assignment.target);
    entries_.emplace(place, cell);
    const Cell& first = entries_.at(place);
    if (first.text != cell.text && value_in(first) != value_in(cell)) {
      fail_at(line_, quote(statement) + " changes what line " + std::to_string(first.line) +
                         " assigns; keep one table in the file");
    }
  }

  void note_style(std::string_view statement, const Variable& target) {
    EntryStyle::Array& array = style_.arrays[array_named(target.spelling)];
    array.spellings.insert(target.spelling);
    array.last_statement = statement_number_;
    if (statement.find('[') > statement.find('=')) return;
    style_.square_brackets = true;
    style_.case_matters = true;
  }

  /// The value without the full stop that may end a list, and with `b[1]` replaced by its text.
  std::string text_of_entry(std::string_view value) const {
    // Copies of a very long text would escape the limit on the file's size.
    constexpr std::size_t kLongestCopy = std::size_t{4} * kMaxDigits;
    if (value.size() > 1 && value.back() == '.') value.remove_suffix(1);
    if (value.empty()) fail_at(line_, "an assignment has no value");
    const std::optional<Variable> variable = as_variable(value);
    const std::optional<Place> source = variable ? place_of(*variable) : std::nullopt;
    const auto known = source ? entries_.find(*source) : entries_.end();
    const bool copies = known != entries_.end() && known->second.text.size() <= kLongestCopy;
    return copies ? known->second.text : std::string(value);
  }

  /// The highest index of any entry of these arrays, or 0 if they have no entries.
  std::size_t last_index(std::initializer_list<std::string_view> arrays) const {
    std::size_t last = 0;
    for (const auto& [place, cell] : entries_) {
      if (is_among(place.array, arrays)) last = std::max({last, place.row, place.column});
    }
    return last;
  }

  bool has_entries(std::string_view array) const { return last_index({array}) > 0; }

  Rational value_at(const Place& place) const {
    const auto found = entries_.find(place);
    return found == entries_.end() ? Rational(0) : value_in(found->second);
  }

  /// Whether the write gives the entry the value that it has anyway, as `a(4,j) = b(j)` may.
  bool restates(const Write& write, const Place& place) const {
    if (write.effect == Effect::kClears) return value_at(place) == 0;
    if (!write.stores_right_side) return false;
    if (is_entry(write.right_side)) return parse_entry(write.right_side).value == value_at(place);
    const std::optional<Variable> source = as_variable(write.right_side);
    if (!source || array_named(source->spelling) == write.array) return false;
    const std::optional<Place> from = source_of_copy(*source, place);
    return from && value_at(*from) == value_at(place);
  }

  /// Throws Error if prose or an unread write may give the entry another value.
  Cell checked_entry(const Place& place) const {
    const bool assigned = entries_.count(place) != 0;
    if (!assigned && line_of_mention_.count(place) != 0) {
      fail_at(line_of_mention_.at(place),
              "an entry is assigned only amid other text; give it a line of its own");
    }
    for (const UnreadWrite& unread : unread_writes_) {
      if (!unread.write.reaches(place)) continue;
      const bool overwritten =
          assigned && last_statement_of_entry_.at(place) > unread.statement_number;
      if (!overwritten && !restates(unread.write, place)) refuse_write(unread);
    }
    return assigned ? entries_.at(place) : Cell{line_, ""};
  }

  /// Throws Error if the array is set only by a statement that is not read.
  void require_single_entries(std::string_view array) const {
    if (has_entries(array)) return;
    for (const auto& [write, statement, number] : unread_writes_) {
      if (write.array != array || write.effect != Effect::kSets) continue;
      if (write.kind == WriteKind::kDeclaresScalar) continue;
      refuse_form(
          at_line(statement.line, statement.text + " is not read, as it assigns no single entry"));
    }
  }

  /// Verner's files go on with stages that only their interpolants use, and these are left out.
  std::size_t count_stages() {
    const std::size_t weighted = last_index({"B", "BHAT"});
    const std::size_t given = std::max(weighted, last_index({"A", "C"}));
    if (given != 1) {
      require_single_entries("B");
      require_single_entries("A");
    }
    if (!has_entries("B")) refuse_form("no weights are assigned ('b[1] = ...')");
    const std::size_t room_for_fsal_stage = has_interpolants_ ? 0 : 1;
    if (given <= weighted + room_for_fsal_stage) return given;
    rows_.warnings.push_back("the stages after the first " + std::to_string(weighted) +
                             " have no weights, and are left out");
    return weighted;
  }

  /// Leaves only the unread writes that concern the table, and warns of the others.
  void drop_writes_to_reused_names() {
    SortedWrites sorted = sort_writes(unread_writes_, style_);
    for (const UnreadWrite& unread : sorted.doubtful) {
      warn_unread(unread.statement, to_upper(unread.write.spelling));
    }
    unread_writes_ = std::move(sorted.to_table);
    if (unread_writes_.size() > kMostUnreadWrites) refuse_write(unread_writes_[kMostUnreadWrites]);
  }

  void add_stage(std::size_t stage) {
    const bool has_nodes = has_entries("C");
    const std::size_t columns = last_index({"A"});
    Row row{checked_entry({"C", stage})};
    std::string row_sum = "0";
    for (std::size_t column = 1; column <= columns; ++column) {
      const Cell cell = checked_entry({"A", stage, column});
      row.cells.push_back(cell);
      if (has_nodes || cell.text.empty()) continue;
      row_sum += "+(" + cell.text + ")";
      row.label.line = cell.line;
    }
    if (row.label.text.empty()) row.label.text = row_sum;
    if (!is_node(row.label.text))
      fail_at(row.label.line, quote(row.label.text) + " is not a number");
    rows_.add(std::move(row));
  }

  void add_weights(const std::string& array, std::size_t stages) {
    Row row{{line_, array}};
    for (std::size_t j = 1; j <= stages; ++j) row.cells.push_back(checked_entry({array, j}));
    if (has_entries(array)) rows_.add(std::move(row));
  }

  void add_rows() {
    const std::size_t stages = count_stages();
    drop_writes_to_reused_names();
    if (!has_entries("C")) {
      rows_.warnings.emplace_back("no c is given, so the row sums go unchecked");
      // Whatever computes the nodes overwrites nothing that is read.
      erase_writes_to("C", unread_writes_);
    }
    for (std::size_t stage = 1; stage <= stages; ++stage) add_stage(stage);
    add_weights("B", stages);
    add_weights("BHAT", stages);
    // A weight beyond the last stage would be that of a stage which has gone unread.
    for (const UnreadWrite& unread : unread_writes_) {
      const Write& write = unread.write;
      const bool sets_weights =
          is_among(write.array, {"B", "BHAT"}) && write.effect == Effect::kSets;
      if (sets_weights && write.indices[0].first > stages) refuse_write(unread);
    }
  }

  Rows& rows_;
  std::size_t line_ = 0;
  std::size_t statement_number_ = 0;
  std::map<Place, Cell> entries_;
  std::map<Place, std::size_t> last_statement_of_entry_;
  std::map<Place, std::size_t> line_of_mention_;
  std::set<std::string> warned_topics_;
  EntryStyle style_;
  WriteFinder write_finder_;
  std::vector<UnreadWrite> unread_writes_;
  bool has_interpolants_ = false;
};

}  // namespace

bool is_assignment_line(std::string_view line) {
  const std::optional<Assignment> assignment = as_assignment(line);
  return assignment && place_of(assignment->target);
}

void read_assignments(const Lines& lines, Rows& rows) { AssignmentReader(rows).read(lines); }

}  // namespace arkpairs
