#include "harness/tableau/rows.hpp"

#include <cmath>
#include <map>

#include "harness/tableau/entry.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

std::string too_many_stages() {
  return "the table has more than " + std::to_string(kMaxStages) + " stages";
}

/// A first column of 1, 2, 3 holds stage numbers. One of 0, 1, 2 may hold nodes, unless a row then
/// reaches the diagonal.
void reject_stage_numbers(const std::vector<Row>& rows) {
  std::vector<const Row*> stages;
  for (const Row& row : rows) {
    if (is_node(row.label.text)) stages.push_back(&row);
  }
  if (stages.size() < 2) return;
  const int first = stages.front()->label.text == "0" ? 0 : 1;
  bool reaches_diagonal = false;
  for (std::size_t i = 0; i < stages.size(); ++i) {
    if (stages[i]->label.text != std::to_string(first + i)) return;
    const std::vector<Cell>& cells = stages[i]->cells;
    if (i > 1 && i < cells.size() && !consists_of(cells[i].text, "0.")) reaches_diagonal = true;
  }
  if (first == 0 && !reaches_diagonal) return;
  fail_at(stages.front()->label.line,
          "the first column holds stage numbers; delete it, so that the nodes come first");
}

/// The weights come last, so words in place of the last two nodes were most likely meant as labels.
void reject_unknown_labels(const std::vector<Row>& rows) {
  for (std::size_t i = std::max<std::size_t>(rows.size(), 3) - 2; i < rows.size(); ++i) {
    const auto& [line, label] = rows[i].label;
    if (!is_unknown_label(label)) continue;
    fail_at(line, "the label " + quote(label) +
                      " is neither a node nor a name of weights; label the weights b and bhat");
  }
}

class PairAssembler {
 public:
  Pair assemble(const Rows& rows) {
    reject_stage_numbers(rows.rows);
    reject_unknown_labels(rows.rows);
    for (const Row& row : rows.rows) add(row);
    if (stages_.empty()) throw Error("the file has no stage rows ('c_i | a_i1 a_i2 ...')");
    if (lacks_first_stage()) {
      if (rows.above_first_node) refuse_first_node(*rows.above_first_node);
      fail_at(stages_.front().row->label.line,
              "is the first row, '0 |', missing above this one, or its node blank?");
    }
    assemble_stages();
    assemble_weights();
    pair_.warnings = rows.warnings;
    if (!rows.orders.empty()) pair_.claimed_order = rows.orders[0];
    if (rows.orders.size() > 1) pair_.claimed_embedded_order = rows.orders[1];
    for (std::size_t i = 0; i < stages_.size(); ++i) {
      check_gap(stages_[i], [&] { return fits_as_stage(i); });
    }
    for (auto& named : weights_)
      check_gap(named.second, [&] { return fits_as_weights(named.first); });
    pair_.written_digits = pair_.digits;
    return std::move(pair_);
  }

 private:
  struct Numbers {
    const Row* row;
    Vector<Rational> entries;
  };

  Rational read(const Cell& cell) {
    if (cell.text.empty()) return 0;
    WrittenNumber number = on_line(cell.line, [&cell] { return parse_entry(cell.text); });
    if (number.digits >= kFewestRoundedDigits) pair_.digits = std::max(pair_.digits, number.digits);
    return std::move(number.value);
  }

  void add(const Row& row) {
    const auto& [line, label] = row.label;
    const bool stage = is_node(label);
    std::string name = weights_name(label);
    if (!stage && !label.empty() && name.empty()) {
      fail_at(line, "unknown row " + quote(label) + "; expected a node, b, bhat, d or theta1, ...");
    }
    if (stage) pair_.tableau.c.push_back(read(row.label));
    Numbers numbers{&row, {}};
    for (const Cell& cell : row.cells) numbers.entries.push_back(read(cell));
    if (stage) {
      if (line_of_unlabelled_row_)
        fail_at(*line_of_unlabelled_row_, "the row needs a label, since a stage follows it");
      if (stages_.size() == kMaxStages) fail_at(line, too_many_stages());
      stages_.push_back(std::move(numbers));
      return;
    }
    if (numbers.entries.empty()) fail_at(line, "the row " + quote(label) + " has no numbers");
    if (label.empty()) {
      name = name_by_place(numbers);
      line_of_unlabelled_row_ = line;
    }
    if (starts_with(name, "THETA")) {
      degree_ = std::max(degree_, static_cast<std::size_t>(std::stoi(name.substr(5))));
      if (degree_ > kMaxInterpolantDegree) {
        fail_at(line, "the interpolant's degree is above " + std::to_string(kMaxInterpolantDegree));
      }
    }
    if (has(name)) fail_at(line, "the row " + quote(label) + " is given twice");
    weights_.emplace(name, std::move(numbers));
    if (has("BHAT") && has("D")) fail_at(line, "give the embedding once, as bhat or as d");
  }

  bool has(const std::string& name) const { return weights_.count(name) != 0; }

  /// The method comes first. Embedded weights sum to 1, and their difference from it to 0.
  std::string name_by_place(const Numbers& numbers) const {
    const std::size_t line = numbers.row->label.line;
    if (!has("B")) return "B";
    if (has("BHAT") || has("D")) {
      fail_at(line, "the row needs a label: the method and the embedding are given already");
    }
    double sum = 0;
    for (const Rational& entry : numbers.entries) sum += number_cast<double>(entry);
    if (std::abs(sum - 1) < 0.25) return "BHAT";
    if (std::abs(sum) < 0.25) return "D";
    fail_at(line, "the row needs a label: it sums neither to 1, like bhat, nor to 0, like d");
  }

  /// Adds or drops trailing zeros until there is one entry per stage.
  Vector<Rational> with_one_entry_per_stage(const Numbers& numbers) const {
    Vector<Rational> entries = numbers.entries;
    while (entries.size() > stages_.size() && entries.back() == 0) entries.pop_back();
    if (entries.size() > stages_.size()) {
      fail_at(numbers.row->label.line,
              "the row has " + std::to_string(entries.size()) + " entries, but the table has " +
                  std::to_string(stages_.size()) + " stages (the first of which is the row '0 |')");
    }
    entries.resize(stages_.size(), Rational(0));
    return entries;
  }

  Vector<Rational> weight_row(const std::string& name) const {
    return has(name) ? with_one_entry_per_stage(weights_.at(name)) : Vector<Rational>();
  }

  /// Without its first row, an explicit table looks diagonally implicit. What gives it away is
  /// that it has one weight more than it has stages.
  bool lacks_first_stage() const {
    const Vector<Rational>& first = stages_.front().entries;
    if (first.empty() || first.front() == 0) return false;
    return std::any_of(weights_.begin(), weights_.end(), [this](const auto& named) {
      return named.second.entries.size() > stages_.size();
    });
  }

  void assemble_stages() {
    pair_.tableau.a.clear();
    for (std::size_t i = 0; i < stages_.size(); ++i) {
      const auto& [row, entries] = stages_[i];
      for (std::size_t j = i; j < entries.size(); ++j) {
        if (entries[j] == 0) continue;
        fail_at(row->cells[j].line,
                "the table is not explicit: stage " + std::to_string(i + 1) +
                    " has an entry in column " + std::to_string(j + 1) +
                    ", and implicit tables are not supported" +
                    (i == 0 && entries.size() == 1 ? "; is the first row, '0 |', missing?" : ""));
      }
      pair_.tableau.a.push_back(with_one_entry_per_stage(stages_[i]));
    }
  }

  void assemble_weights() {
    Tableau<Rational>& tableau = pair_.tableau;
    tableau.theta.clear();
    tableau.b = weight_row("B");
    if (tableau.b.empty()) throw Error("the file has no row of weights ('b | ...')");
    pair_.lists_bhat = has("BHAT");
    tableau.bhat = pair_.lists_bhat ? weight_row("BHAT")
                                    : add_multiple(weight_row("D"), Rational(1), tableau.b);
    for (std::size_t power = 1; power <= degree_; ++power) {
      tableau.theta.push_back(weight_row("THETA" + std::to_string(power)));
      if (tableau.theta.back().empty()) {
        throw Error("the interpolant has no row theta" + std::to_string(power));
      }
    }
  }

  // An entry in the wrong column meets the wrong node. So a row whose product with c is what the
  // order conditions ask for has no zero missing.
  static bool is_about(const Rational& value, const Rational& expected) {
    return magnitude(Rational(value - expected)) * 10000 < expected;
  }

  bool fits_as_stage(std::size_t i) const {
    const Tableau<Rational>& tableau = pair_.tableau;
    const Vector<Rational> products = multiply(tableau.a, tableau.c);
    return is_about(products[i], tableau.c[i] * tableau.c[i] / 2) ||
           (tableau.b[i] != 0 && is_about(dot(tableau.b, products), fraction<Rational>(1, 6)));
  }

  bool fits_as_weights(const std::string& name) const {
    // Euler's method meets no condition on c, and is the usual embedding of order 1.
    if (name == "BHAT" && weights_.at(name).entries == Vector<Rational>{1}) return true;
    const Rational product = dot(weight_row(name), pair_.tableau.c);
    const Rational half = fraction<Rational>(1, 2);
    return is_about(is_among(name, {"B", "BHAT", "THETA2"}) ? product : product + half, half);
  }

  /// Loose spacing can look like a blank zero, and the reverse. So if the row as it was read does
  /// not fit the nodes, it is tried without the zeros.
  template <class Fits>
  void check_gap(Numbers& numbers, const Fits& fits) {
    const Row& row = *numbers.row;
    if (row.gap == Gap::kNone || fits()) return;
    const std::string name =
        "the row " + (row.label.text.empty() ? "of weights" : quote(row.label.text));
    if (row.gap == Gap::kUnexplained) {
      fail_at(row.label.line, name +
                                  " is short and has a gap, but the layout does not show in which "
                                  "columns its entries stand; write 0 for a zero");
    }
    Vector<Rational> other_reading;
    for (std::size_t j = 0; j < row.cells.size(); ++j) {
      if (!row.cells[j].text.empty()) other_reading.push_back(numbers.entries[j]);
    }
    const auto swap_readings = [&] {
      std::swap(numbers.entries, other_reading);
      assemble_stages();
      assemble_weights();
    };
    swap_readings();
    if (!fits()) {
      swap_readings();
      return;
    }
    pair_.warnings.push_back(at_line(
        row.label.line,
        name +
            " is read without the zeros that its gaps suggest, since only then it fits the nodes"));
  }

  std::vector<Numbers> stages_;
  std::map<std::string, Numbers> weights_;
  std::size_t degree_ = 0;
  std::optional<std::size_t> line_of_unlabelled_row_;
  Pair pair_;
};

}  // namespace

void Rows::add(Row row) {
  while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  if (row.cells.size() > kMaxStages) {
    fail_at(row.label.line, "the row has more than " + std::to_string(kMaxStages) +
                                " entries, the limit on stages");
  }
  if (rows.size() > kMaxStages + kMaxInterpolantDegree + 2) {
    fail_at(rows[kMaxStages].label.line, too_many_stages());
  }
  rows.push_back(std::move(row));
}

void Rows::take_order_labels() {
  const auto is_stage = [](const Row& row) { return is_node(row.label.text); };
  if (rows.size() < 2 || !std::all_of(rows.begin(), rows.end(), is_stage)) return;
  const auto order_in = [](const Row& row) {
    return parse_small_count(row.label.text).value_or(0);
  };
  // Where rules also part the stages, a 1 may be the node of the last.
  const bool one_rule = std::count_if(rows.begin() + 1, rows.end(),
                                      [](const Row& row) { return row.has_rule_above; }) == 1;
  for (std::size_t first = std::max<std::size_t>(rows.size() - 2, 1); first < rows.size();
       ++first) {
    if (!rows[first].has_rule_above || order_in(rows[first]) < (one_rule ? 1 : 2)) continue;
    if (order_in(rows.back()) == 0) return;
    for (std::size_t i = first; i < rows.size(); ++i) {
      orders.push_back(order_in(rows[i]));
      rows[i].label.text = i == first ? "b" : "bhat";
    }
    return;
  }
}

std::string at_line(std::size_t line, const std::string& text) {
  return "line " + std::to_string(line) + ": " + text;
}

void fail_at(std::size_t line, const std::string& cause) { throw Error(at_line(line, cause)); }

bool is_node(std::string_view label) {
  return !label.empty() && weights_name(label).empty() &&
         (!is_letter(label.front()) || contains(label, "("));
}

bool is_unknown_label(std::string_view label) {
  if (!is_node(label) || is_entry(label) || contains(to_upper(label), "SQRT")) return false;
  const auto are_letters = [](char first, char second) {
    return is_letter(first) && is_letter(second);
  };
  return is_letter(label.front()) ||
         std::adjacent_find(label.begin(), label.end(), are_letters) != label.end();
}

std::string weights_name(std::string_view label) {
  std::string name = to_upper(without(label, " _^()"));
  if (name.size() > 1 && (name.back() == 'I' || name.back() == 'J'))
    name.pop_back();  // Drops the index of `b_j`.
  if (is_among(name, {"B", "BT"})) return "B";
  if (is_among(name, {"BHAT", "BH", "B*", "BSTAR", "HATB", "HATBT", "B\u0302"})) return "BHAT";
  if (name == "D") return name;
  if (!starts_with(name, "THETA")) return "";
  const std::optional<int> power = name == "THETA" ? 1 : parse_small_count(name.substr(5));
  return power > 0 ? "THETA" + std::to_string(*power) : "";
}

void refuse_first_node(const Cell& cell) {
  fail_at(cell.line, "the first node, " + quote(cell.text) +
                         ", is not a number; if that is a title, the row of the node 0 is missing");
}

Pair assemble_pair(const Rows& rows) { return PairAssembler().assemble(rows); }

}  // namespace arkpairs
