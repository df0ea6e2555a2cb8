#include <algorithm>
#include <arkpairs/error.hpp>
#include <arkpairs/rk_file.hpp>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <system_error>

#include "tableau/row_numbers.hpp"
#include "tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMaxHeaderLength = 1000;
constexpr std::string_view kInvalidCharacter = "\uFFFD";

std::string_view without_comment(std::string_view line) {
  return trim(line.substr(0, line.find('#')));
}

bool is_rule_line(std::string_view line) {
  return line.find_first_not_of("-=_+| ,;") == std::string_view::npos;
}

/// The colon of `key: value`, unless the line is a table row.
std::size_t header_colon(std::string_view line) {
  const std::size_t colon = line.find(':');
  return colon < line.find('|') ? colon : std::string_view::npos;
}

std::optional<int> parse_small_count(std::string_view text) {
  if (text.empty() || text.size() > 3 || text.find_first_not_of("0123456789") != text.npos) {
    return std::nullopt;
  }
  return std::stoi(std::string(text));
}

class PairReader {
 public:
  explicit PairReader(std::vector<std::string> lines) : lines_(std::move(lines)) {
    tight_commas_ = std::any_of(lines_.begin(), lines_.end(), [](const std::string& line) {
      const std::string plain = to_plain_symbols(without_comment(line));
      const std::size_t bar = plain.find('|');
      return bar != plain.npos && header_colon(plain) == plain.npos &&
             has_tight_comma_separator(plain.substr(bar + 1));
    });
  }

  Pair read() {
    for (line_ = 1; line_ <= lines_.size(); ++line_) {
      try {
        read_line(without_comment(lines_[line_ - 1]));
      } catch (const Error& error) {
        fail_at(line_, error.what());
      }
    }
    assemble();
    return std::move(pair_);
  }

 private:
  struct Row {
    std::size_t line;
    Vector<Rational> entries;
  };

  [[noreturn]] static void fail_at(std::size_t line, const std::string& cause) {
    throw Error("line " + std::to_string(line) + ": " + cause);
  }

  void read_line(std::string_view line) {
    const std::string plain = to_plain_symbols(line);
    if (is_rule_line(plain)) return;
    if (plain.find(kInvalidCharacter) != plain.npos)
      throw Error("a character is not valid text; save the file as UTF-8");
    if (header_colon(plain) != plain.npos) {
      const std::string key = to_upper(trim(plain.substr(0, plain.find(':'))));
      read_header(key, trim(line.substr(line.find(':') + 1)));
      return;
    }

    const std::size_t bar = plain.find('|');
    if (bar == plain.npos) {
      throw Error("expected 'key: value' or a row with a '|', found " + quote(trim(plain)));
    }
    read_row(trim(std::string_view(plain).substr(0, bar)), plain.substr(bar + 1));
  }

  void read_header(const std::string& key, std::string_view value) {
    if (value.size() > kMaxHeaderLength) {
      throw Error("a value is longer than " + std::to_string(kMaxHeaderLength) + " bytes");
    }
    if (key == "NAME") {
      pair_.name = value;
    } else if (key == "SOURCE") {
      pair_.source = value;
    } else if (key == "ORDER") {
      read_orders(to_plain_symbols(value));
    } else {
      throw Error("unknown key " + quote(key) + "; the keys are name, order and source");
    }
    if (!keys_.insert(key).second) throw Error("the key " + quote(key) + " is given twice");
  }

  void read_orders(const std::string& value) {
    std::string spaced = value;
    std::replace_if(
        spaced.begin(), spaced.end(),
        [](char letter) { return letter == '(' || letter == ')' || letter == ','; }, ' ');
    const std::vector<std::string> words = split_numbers(spaced, false);
    if (!words.empty()) pair_.claimed_order = parse_small_count(words[0]);
    if (words.size() == 2) pair_.claimed_embedded_order = parse_small_count(words[1]);
    if (!pair_.claimed_order || (words.size() > 1 && !pair_.claimed_embedded_order)) {
      throw Error("order takes the method's order, then the embedding's, as in 'order: 5 4', not " +
                  quote(value));
    }
  }

  void read_row(std::string_view label, const std::string& numbers) {
    if (label.empty()) throw Error("the row needs a label before '|': its node, b, bhat or d");
    const std::string key = to_upper(label);
    if (key.front() < 'A' || key.front() > 'Z') {
      if (stages_.size() == kMaxStages) {
        throw Error("the table has more than " + std::to_string(kMaxStages) + " stages");
      }
      const Vector<Rational> node = read_numbers(label, false);
      if (node.size() != 1) throw Error("expected one node before '|', found " + quote(label));
      pair_.tableau.c.push_back(node.front());
      stages_.push_back({line_, read_numbers(numbers, tight_commas_)});
      return;
    }
    const std::string name = weight_row_name(key, label);
    Row row{line_, read_numbers(numbers, tight_commas_)};
    if (row.entries.empty()) throw Error("the row " + quote(label) + " has no numbers");
    if (!weights_.emplace(name, std::move(row)).second) {
      throw Error("the row " + quote(label) + " is given twice");
    }
    if (weights_.count("BHAT") != 0 && weights_.count("D") != 0) {
      throw Error("give the embedding once, as bhat or as d");
    }
  }

  std::string weight_row_name(const std::string& key, std::string_view label) {
    if (key == "B" || key == "BHAT" || key == "D") return key;
    const std::optional<int> power =
        starts_with(key, "THETA") ? parse_small_count(key.substr(5)) : std::nullopt;
    if (!power || *power == 0) {
      throw Error("unknown row " + quote(label) + "; expected a node, b, bhat, d or theta1, ...");
    }
    degree_ = std::max(degree_, static_cast<std::size_t>(*power));
    if (degree_ > kMaxInterpolantDegree) {
      throw Error("the interpolant's degree is above " + std::to_string(kMaxInterpolantDegree));
    }
    return "THETA" + std::to_string(*power);
  }

  Vector<Rational> read_numbers(std::string_view text, bool tight_commas) {
    const std::vector<std::string> words = split_numbers(text, tight_commas);
    if (words.size() > kMaxStages) {
      throw Error("the row has more than " + std::to_string(kMaxStages) +
                  " entries, the limit on stages");
    }
    Vector<Rational> numbers;
    for (const std::string& word : words) {
      WrittenNumber number = parse_number(word);
      if (number.digits >= kFewestRoundedDigits)
        pair_.digits = std::max(pair_.digits, number.digits);
      numbers.push_back(std::move(number.value));
    }
    return numbers;
  }

  /// Adds or drops trailing zeros until there is one entry per stage.
  Vector<Rational> fitted(const Row& row) const {
    Vector<Rational> entries = row.entries;
    while (entries.size() > stages_.size() && entries.back() == 0) entries.pop_back();
    if (entries.size() > stages_.size()) {
      fail_at(row.line, "the row has " + std::to_string(entries.size()) +
                            " entries, but the table has " + std::to_string(stages_.size()) +
                            " stages (the first of which is the row '0 |')");
    }
    entries.resize(stages_.size(), Rational(0));
    return entries;
  }

  Vector<Rational> weight_row(const std::string& name) const {
    const auto row = weights_.find(name);
    return row == weights_.end() ? Vector<Rational>() : fitted(row->second);
  }

  void assemble() {
    if (stages_.empty()) throw Error("the file has no stage rows ('c_i | a_i1 a_i2 ...')");
    Tableau<Rational>& tableau = pair_.tableau;
    for (std::size_t i = 0; i < stages_.size(); ++i) {
      const Vector<Rational>& entries = stages_[i].entries;
      for (std::size_t j = i; j < entries.size(); ++j) {
        if (entries[j] == 0) continue;
        fail_at(stages_[i].line, "the table is not explicit: stage " + std::to_string(i + 1) +
                                     " has an entry in column " + std::to_string(j + 1) +
                                     (i == 0 ? "; is the first row, '0 |', missing?" : ""));
      }
      tableau.a.push_back(fitted(stages_[i]));
    }
    tableau.b = weight_row("B");
    if (tableau.b.empty()) throw Error("the file has no row of weights ('b | ...')");
    pair_.lists_bhat = weights_.count("BHAT") != 0;
    tableau.bhat = pair_.lists_bhat ? weight_row("BHAT")
                                    : add_multiple(weight_row("D"), Rational(1), tableau.b);
    for (std::size_t power = 1; power <= degree_; ++power) {
      tableau.theta.push_back(weight_row("THETA" + std::to_string(power)));
      if (tableau.theta.back().empty()) {
        throw Error("the interpolant has no row theta" + std::to_string(power));
      }
    }
  }

  std::vector<std::string> lines_;
  bool tight_commas_ = false;
  std::size_t line_ = 0;
  std::size_t degree_ = 0;
  std::set<std::string> keys_;
  std::vector<Row> stages_;
  std::map<std::string, Row> weights_;
  Pair pair_;
};

}  // namespace

Pair parse_pair(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) {
    throw Error("the file is larger than the limit of " + std::to_string(kMaxFileBytes >> 20) +
                " MiB");
  }
  return PairReader(decode_lines(bytes)).read();
}

Pair read_pair(const std::string& path) {
  try {
    std::ifstream file(path, std::ios::binary);
    // Reading one byte past the limit also ends a pipe or a device that has no size.
    std::string bytes(kMaxFileBytes + 1, '\0');
    if (!file || file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())).bad()) {
      throw Error("cannot be read: " + std::generic_category().message(errno));
    }
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    Pair pair = parse_pair(bytes);
    if (pair.name.empty()) {
      pair.name = join(decode_lines(std::filesystem::path(path).stem().string()), " ");
      if (pair.name.find(kInvalidCharacter) != std::string::npos) pair.name = "UNNAMED";
    }
    return pair;
  } catch (const Error& error) {
    throw Error(path + ": " + error.what());
  }
}

}  // namespace arkpairs
