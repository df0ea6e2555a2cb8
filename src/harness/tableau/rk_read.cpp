// From bytes to a pair: the header lines, the choice of a reader, and the file itself.
#include <algorithm>
#include <arkpairs/error.hpp>
#include <arkpairs/rk_file.hpp>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <set>
#include <system_error>
#include <utility>

#include "harness/tableau/block_comments.hpp"
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/grid.hpp"
#include "harness/tableau/forms/unknown.hpp"
#include "harness/tableau/row_numbers.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMaxHeaderLength = 1000;

using FormReader = void (*)(const Lines&, Rows&);

void read_no_form(const Lines& lines, Rows& /*rows*/) { refuse_form(unread_layout(lines)); }

/// The order of the tests matters, since the text around the earlier forms may hold bars and
/// commas.
FormReader reader_for(const Lines& lines) {
  const auto any = [&lines](LineTest shows_form) {
    return std::any_of(lines.begin(), lines.end(), shows_form);
  };
  if (any(is_latex_line)) return read_latex;
  if (any(is_arkode_line)) return read_arkode;
  if (any(is_assignment_line)) return read_assignments;
  if (is_markdown(lines)) return read_markdown;
  if (any(is_bar_line)) return read_bars;
  return any(is_csv_line) ? read_csv : read_no_form;
}

/// The key of `key: value`, which may stand in a comment of LaTeX or Fortran, or in a quoted cell.
std::string header_key(std::string_view line) {
  const std::size_t colon = line.find(':');
  if (colon == line.npos) return "";
  const std::size_t start = line.find_first_not_of("%!\" \t");
  const std::string key = to_upper(trim(line.substr(start, colon - start)));
  return is_among(key, {"NAME", "ORDER", "SOURCE"}) ? key : "";
}

void read_orders(const std::string& value, Pair& pair) {
  std::string spaced = value;
  std::replace_if(
      spaced.begin(), spaced.end(),
      [](char letter) { return letter == '(' || letter == ')' || letter == ','; }, ' ');
  const std::vector<Word> words = split_numbers(spaced, false);
  const auto order = words.empty() ? std::nullopt : parse_small_count(words[0].text);
  const auto embedded = words.size() == 2 ? parse_small_count(words[1].text) : std::nullopt;
  if (!order || (words.size() > 1 && !embedded)) {
    throw Error("order takes the method's order, then the embedding's, as in 'order: 5 4', not " +
                quote(value));
  }
  pair.claimed_order = order;
  pair.claimed_embedded_order = embedded;
}

void read_header(std::string line, std::set<std::string>& keys, Pair& pair) {
  if (contains(line, kInvalidCharacter)) throw Error(std::string(kInvalidText));
  std::replace(line.begin(), line.end(), '\t', ' ');
  const std::string key = header_key(line);
  const std::string value(trim(std::string_view(line).substr(line.find(':') + 1)));
  if (value.size() > kMaxHeaderLength) {
    throw Error("a value is longer than " + std::to_string(kMaxHeaderLength) + " bytes");
  }
  if (keys.count(key) != 0) throw Error("the key " + quote(key) + " is given twice");
  keys.insert(key);
  if (key == "NAME") pair.name = value;
  if (key == "SOURCE") pair.source = value;
  if (key == "ORDER") read_orders(to_plain_symbols(value), pair);
}

/// Where the rows of weights are labelled with their orders, an `order:` line must agree with them.
void keep_labelled_orders(const Pair& labelled, std::size_t line, Pair& pair) {
  if (!pair.claimed_embedded_order) pair.claimed_embedded_order = labelled.claimed_embedded_order;
  if (pair.claimed_order != labelled.claimed_order ||
      pair.claimed_embedded_order.value_or(0) != labelled.claimed_embedded_order.value_or(0)) {
    fail_at(line, "these orders differ from the labels of the weights");
  }
}

/// Where a `#` comment starts. A spreadsheet's error, such as `#REF!`, is a cell and starts none.
std::size_t comment_start(std::string_view line) {
  constexpr std::string_view kSeparators = ",;\t";
  std::size_t start = line.find('#');
  if (contains(line, "|") || !contains_any(line, kSeparators)) return start;
  for (; start != line.npos; start = line.find('#', start + 1)) {
    const std::string_view cell = line.substr(start, line.find_first_of(",;\t\"", start) - start);
    if (!is_among(cell, {"#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#N/A"}))
      break;
  }
  return start;
}

Lines plain_lines(Lines lines) {
  for (std::string& line : lines) line = to_plain_symbols(line.substr(0, comment_start(line)));
  return lines;
}

bool has_weights(const Rows& rows) {
  return std::any_of(rows.rows.begin(), rows.rows.end(), [](const Row& row) {
    return !row.cells.empty() && (row.label.text.empty() || !weights_name(row.label.text).empty());
  });
}

/// Whether what was read has a row of weights, or starts with the node 0 and shows no other layout.
bool looks_like_tableau(const Lines& lines, const Rows& rows) {
  if (rows.rows.empty()) return rows.above_first_node && unread_layout(lines).empty();
  return has_weights(rows) ||
         (is_zero_text(rows.rows.front().label.text) && unread_layout(lines).empty());
}

Pair read_table(FormReader reader, const Lines& lines, Rows rows) {
  try {
    reader(lines, rows);
    return assemble_pair(rows);
  } catch (const Error&) {
    // Commas and bars occur in much else, and the reader's complaint would then mislead.
    if (reader == read_csv && !looks_like_tableau(lines, rows)) read_no_form(lines, rows);
    if (reader == read_bars && std::none_of(lines.begin(), lines.end(), is_labelled_bar_line)) {
      read_no_form(lines, rows);
    }
    if (reader == read_latex && !has_weights(rows) &&
        std::any_of(lines.begin(), lines.end(), starts_latex_matrix)) {
      read_no_form(lines, rows);
    }
    throw;
  }
}

/// Reads what stands outside block comments. A table may also be quoted in one, beside code that is
/// in no form or in another.
std::pair<Pair, FormReader> read_live_table(const Lines& lines, Rows rows) {
  const Lines all = plain_lines(lines);
  const FormReader reader_of_all = reader_for(all);
  const Lines live =
      plain_lines(without_block_comments(lines, reader_of_all == read_latex, rows.warnings));
  const FormReader reader = reader_for(live);
  try {
    return {read_table(reader, live, rows), reader};
  } catch (const Error& error) {
    if (reader == reader_of_all) throw;
    try {
      rows.warnings = {"the table is read from a comment, as none outside can be read"};
      return {read_table(reader_of_all, all, rows), reader_of_all};
    } catch (const Error&) {
      throw error;
    }
  }
}

Pair parse_lines(Lines lines) {
  Rows rows;
  // Header lines count in a block comment too, which is the place for them in a program.
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string line = lines[i].substr(0, lines[i].find('#'));
    if (header_key(line).empty()) continue;
    rows.headers.push_back({i + 1, line});
    lines[i].insert(0, "# ");
  }
  auto [pair, reader] = read_live_table(lines, rows);

  const Pair labelled = pair;
  std::set<std::string> keys;
  for (auto& [line, text] : rows.headers) {
    if (reader == read_csv) text.erase(text.find_last_not_of(",;\" \t") + 1);
    try {
      read_header(text, keys, pair);
    } catch (const Error& error) {
      // Prose may start with the same words. Without a claim, a low order is still warned of.
      if (reader == read_bars || header_key(text) == "NAME") fail_at(line, error.what());
      pair.warnings.push_back(at_line(line, std::string("taken as prose, since ") + error.what()));
    }
    if (labelled.claimed_order) keep_labelled_orders(labelled, line, pair);
  }
  return pair;
}

}  // namespace

Pair parse_pair(std::string_view bytes) {
  if (bytes.size() > kMaxFileBytes) {
    throw Error("the file is larger than the limit of " + std::to_string(kMaxFileBytes >> 20) +
                " MiB");
  }
  return parse_lines(decode_lines(bytes));
}

Pair read_pair(const std::string& path) {
  try {
    std::ifstream file(path, std::ios::binary);
    // Reading one byte past the limit also ends a pipe or a device that has no size.
    std::string bytes(kMaxFileBytes + 1, '\0');
    file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    if (!file.is_open() || file.bad()) {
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
