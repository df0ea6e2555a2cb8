#include "harness/tableau/forms/reused_names.hpp"

#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/code.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

/// The variables in an expression, without the words of strings and the names of keyword arguments.
std::vector<std::string_view> variables_in(std::string_view expression) {
  std::vector<std::string_view> variables;
  std::size_t at = 0;
  while (at < expression.size()) {
    const std::string_view word = first_word(expression.substr(at));
    at += std::max({word.size(), string_size(expression, at), std::size_t{1}});
    const std::string_view rest = trim(expression.substr(at));
    const bool is_keyword = starts_with(rest, "=") && !starts_with(rest, "==");
    // In Julia, `2b` is a product.
    const std::size_t start = word.find_first_not_of(kDigits);
    if (start != word.npos && !is_keyword) variables.push_back(word.substr(start));
  }
  return variables;
}

/// Whether the array is taken from a structure, as in `b = table.b`.
bool copies_member(const Write& write) {
  const std::optional<Variable> source = as_variable(write.right_side);
  return source && source->indices.empty() && array_named(source->spelling) == write.array &&
         source->spelling != write.right_side;
}

/// After `A, b = f()` or `b = table.b`, the name may well stand for the table again.
bool fetches(const Write& write) {
  if (write.kind != WriteKind::kUnpacks) return copies_member(write);
  return find_outside(write.right_side, ",") == write.right_side.size();
}

class WriteSorter {
 public:
  explicit WriteSorter(const EntryStyle& style) : style_(style) {}

  void add(const UnreadWrite& unread) {
    const Write& write = unread.write;
    switch (write.kind) {
      case WriteKind::kInPlace:
        if (meaning_of(write.spelling) != Meaning::kAnotherVariable)
          sorted_.to_table.push_back(unread);
        break;
      case WriteKind::kUpdates:
        if (meaning_of(write.spelling) == Meaning::kTable || draws_on_table(write)) {
          sorted_.to_table.push_back(unread);
        }
        break;
      case WriteKind::kDeclaresScalar:
        if (follows_entries(unread)) meanings_[key_of(write.spelling)] = Meaning::kPerhapsScalar;
        break;
      case WriteKind::kAssigns:
      case WriteKind::kUnpacks:
        add_assignment(unread);
        break;
    }
  }

  const SortedWrites& sorted() const { return sorted_; }

 private:
  /// What a name stands for at the statement at hand.
  enum class Meaning {
    kTable,
    kPerhapsScalar,  ///< A write with indices still counts as one to the table.
    kAnotherVariable,
  };

  std::string key_of(std::string_view spelling) const {
    return style_.case_matters ? std::string(spelling) : to_upper(spelling);
  }

  Meaning meaning_of(std::string_view spelling) const {
    const auto found = meanings_.find(key_of(spelling));
    return found == meanings_.end() ? Meaning::kTable : found->second;
  }

  bool has_entries(const Write& write) const { return style_.arrays.count(write.array) != 0; }

  /// An array without entries has no spelling of its own, so that any counts.
  bool is_spelled_like_entries(const Write& write) const {
    if (!has_entries(write)) return true;
    const std::set<std::string>& spellings = style_.arrays.at(write.array).spellings;
    return std::any_of(spellings.begin(), spellings.end(), [&](const std::string& spelling) {
      return key_of(spelling) == key_of(write.spelling);
    });
  }

  std::size_t last_entry_statement(const Write& write) const {
    return has_entries(write) ? style_.arrays.at(write.array).last_statement : 0;
  }

  bool follows_entries(const UnreadWrite& unread) const {
    return unread.statement_number > last_entry_statement(unread.write);
  }

  bool is_in_later_routine(const UnreadWrite& unread) const {
    const auto boundary = style_.routine_boundaries.upper_bound(last_entry_statement(unread.write));
    return has_entries(unread.write) && boundary != style_.routine_boundaries.end() &&
           *boundary < unread.statement_number;
  }

  /// A name that is spelled unlike the entries is the table's only if it is built from itself.
  bool draws_on_table(const Write& write) const {
    const bool any_array_counts = is_spelled_like_entries(write);
    const std::vector<std::string_view> variables = variables_in(write.right_side);
    return std::any_of(variables.begin(), variables.end(), [&](std::string_view variable) {
      const bool counts = any_array_counts ? is_array_name(variable) : variable == write.spelling;
      return counts && meaning_of(variable) == Meaning::kTable;
    });
  }

  bool rebuilds_array(const UnreadWrite& unread) const {
    const Write& write = unread.write;
    if (copies_member(write)) return false;
    if (write.effect == Effect::kSets && draws_on_table(write)) return true;
    if (!is_spelled_like_entries(write)) return false;
    if (write.effect == Effect::kClears) {
      // An open bracket looks blank, but its entries follow on the next line.
      return !follows_entries(unread) || has_open_bracket(write.right_side);
    }
    // In Fortran and MATLAB, a number that precedes the entries stays in the array.
    const bool fills =
        !follows_entries(unread) && !style_.square_brackets && is_entry(write.right_side);
    return fills || is_array_literal(write.right_side);
  }

  Meaning meaning_after(const UnreadWrite& unread) const {
    if (fetches(unread.write)) return Meaning::kTable;
    if (!is_spelled_like_entries(unread.write)) return Meaning::kAnotherVariable;
    if (!follows_entries(unread)) return Meaning::kTable;
    return is_in_later_routine(unread) ? Meaning::kAnotherVariable : Meaning::kPerhapsScalar;
  }

  void add_assignment(const UnreadWrite& unread) {
    const Write& write = unread.write;
    const bool clears = write.effect == Effect::kClears;
    if (rebuilds_array(unread)) {
      if (clears && !follows_entries(unread)) erase_writes_to(write.array, sorted_.to_table);
      sorted_.to_table.push_back(unread);
      return;
    }
    meanings_[key_of(write.spelling)] = meaning_after(unread);
    const bool may_erase_entries = has_entries(write) && follows_entries(unread);
    if (!clears || may_erase_entries) sorted_.doubtful.push_back(unread);
  }

  const EntryStyle& style_;
  std::map<std::string, Meaning> meanings_;
  SortedWrites sorted_;
};

}  // namespace

void erase_writes_to(std::string_view array, std::vector<UnreadWrite>& writes) {
  const auto is_to_array = [array](const UnreadWrite& it) { return it.write.array == array; };
  writes.erase(std::remove_if(writes.begin(), writes.end(), is_to_array), writes.end());
}

SortedWrites sort_writes(const std::vector<UnreadWrite>& writes, const EntryStyle& style) {
  WriteSorter sorter(style);
  for (const UnreadWrite& unread : writes) sorter.add(unread);
  return sorter.sorted();
}

}  // namespace arkpairs
