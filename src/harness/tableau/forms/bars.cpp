// Rows with a bar after the node: the .rk format, and tables as they are printed.
#include <utility>

#include "harness/tableau/entry.hpp"
#include "harness/tableau/forms/columns.hpp"
#include "harness/tableau/forms/fences.hpp"
#include "harness/tableau/forms/forms.hpp"
#include "harness/tableau/forms/grid.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

bool is_rule_line(std::string_view line) { return consists_of(line, "-=_+| \t,;"); }

bool has_bar(std::string_view line) {
  return line.find('|') < line.find(':') && !is_rule_line(line);
}

/// Whether the line belongs to a Markdown table of text, as `| Heun | 2nd |` does.
bool is_row_of_text(std::string_view line) {
  line = trim(line);
  const std::size_t second_bar = line.find('|', 1);
  if (!starts_with(line, "|") || second_bar == line.npos) return false;
  const std::string_view cell = trim(line.substr(1, second_bar - 1));
  return std::any_of(cell.begin(), cell.end(), is_letter) && !is_entry(cell);
}

/// Text above the table is its title, unless it looks like a header or a row that went wrong.
void require_title(std::string_view line, const Rows& rows) {
  const bool above = rows.rows.empty();
  const std::string text = to_upper(trim(line));
  const std::size_t colon = text.find(':');
  if (colon != text.npos) {
    const std::string key(trim(std::string_view(text).substr(0, colon)));
    const std::string value = text.substr(colon + 1);
    const bool has_key = std::all_of(key.begin(), key.end(), is_letter) && !value.empty();
    const bool like_header = !rows.headers.empty() || consists_of(value, "0123456789(), \t");
    if (has_key && (like_header || !above)) {
      throw Error("unknown key " + quote(key) +
                  "; the keys are name, order and source, and other text must start with '#'");
    }
    if (above) return;
  }
  const std::string words = without(text, "0123456789.,;/+-=() \t");
  if (above && !is_among(words, {"", "ORDER"})) return;
  throw Error("expected 'key: value' or a row with a '|', found " + quote(trim(line)) +
              "; other text must start with '#', or stand above the table");
}

std::string label_of(std::string_view text) {
  if (!is_node(text)) return std::string(text);
  const std::vector<Word> words = split_numbers(text, false);
  if (words.size() > 1 && is_unknown_label(text)) return std::string(text);
  if (words.size() > 1) throw Error("expected one node before '|', found " + quote(text));
  return words.empty() ? "" : words.front().text;
}

/// In a row that lacks entries, `1/4 - 1/2` and `0.25-0.50` may each be two of them.
void reject_doubtful_sums(const PrintedRow& row, bool stage) {
  std::size_t count = row.words.size();
  while (stage && count > 0 && consists_of(row.words[count - 1].text, "0.")) --count;
  if (count >= row.full_length) return;
  for (const Word& word : row.words) {
    const std::string text = without(word.text, " ");
    if (contains(text, "(") || contains(text, "\u221A")) continue;
    for (std::size_t k = 1; k < text.size(); ++k) {
      if ((text[k] != '+' && text[k] != '-') || !(is_digit(text[k - 1]) || text[k - 1] == '.')) {
        continue;
      }
      throw Error(quote(word.text) +
                  " is ambiguous: put one entry in parentheses, and between two put a space before "
                  "the sign only");
    }
  }
}

/// Whether the line is a stage or a row of weights, with or without a label, unlike `ls | wc`.
bool is_table_row(std::string_view line) {
  if (is_labelled_bar_line(line)) return true;
  if (!has_bar(line)) return false;
  const bool unlabelled =
      starts_with(trim(line), "|") && std::count(line.begin(), line.end(), '|') == 1;
  return is_numeric_text(without(line, "|")) || (unlabelled && contains_any(line, kDigits));
}

/// On a page with code fences, the table stands in one of them or else amid the page's text.
Lines table_on_page(const Lines& page) {
  if (std::count_if(page.begin(), page.end(), is_fence) < 2) return page;
  if (has_fenced_rows(page, is_table_row)) return without_page(page, is_table_row);
  Lines lines = page;
  for (std::string& line : lines) {
    if (!is_table_row(line) && !is_rule_line(line)) line.clear();
  }
  return lines;
}

/// Adds a row for each line with a bar, and returns where on their lines the entries stand.
std::vector<PrintedRow> add_printed_rows(const Lines& lines, Rows& rows) {
  const bool tight_commas = std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    return has_bar(line) && has_tight_comma_separator(line.substr(line.find('|') + 1));
  });
  std::vector<PrintedRow> printed;
  bool rule_above = false;
  for (std::size_t number = 1; number <= lines.size(); ++number) {
    const std::string_view line = lines[number - 1];
    if (is_rule_line(line)) {
      if (!consists_of(line, "| \t,;")) rule_above = true;
      continue;
    }
    if (!has_bar(line) || is_row_of_text(line)) {
      on_line(number, [&] { require_title(line, rows); });
      continue;
    }
    if (contains(line, kInvalidCharacter)) fail_at(number, std::string(kInvalidText));
    const std::size_t bar = line.find('|');
    Row row{{number, on_line(number, [&] { return label_of(trim(line.substr(0, bar))); })}};
    std::vector<Word> words =
        on_line(number, [&] { return split_numbers(line.substr(bar + 1), tight_commas); });
    for (Word& word : words) {
      row.cells.push_back({number, word.text});
      word.start += bar + 1;
      word.end += bar + 1;
    }
    printed.push_back({line, bar, std::move(words), 0});
    row.has_rule_above = rule_above;
    rule_above = false;
    rows.add(std::move(row));
  }
  return printed;
}

/// A stage has an entry for each earlier stage, and a row of weights one for every stage.
void set_full_lengths(const Rows& rows, std::vector<PrintedRow>& printed) {
  std::size_t stages = 0;
  for (std::size_t i = 0; i < printed.size(); ++i) {
    if (!is_node(rows.rows[i].label.text)) continue;
    printed[i].full_length = stages;
    ++stages;
  }
  for (std::size_t i = 0; i < printed.size(); ++i) {
    if (!is_node(rows.rows[i].label.text)) printed[i].full_length = stages;
  }
}

}  // namespace

bool is_bar_line(std::string_view line) {
  return has_bar(line) && is_node(trim(line.substr(0, line.find('|'))));
}

bool is_labelled_bar_line(std::string_view line) {
  const std::string_view label = trim(line.substr(0, line.find('|')));
  return has_bar(line) && !contains(line, "||") &&
         (is_numeric_text(label) || is_entry(label) || !weights_name(label).empty());
}

void read_bars(const Lines& page, Rows& rows) {
  const Lines lines = table_on_page(page);
  std::vector<PrintedRow> printed = add_printed_rows(lines, rows);
  rows.take_order_labels();
  set_full_lengths(rows, printed);
  for (std::size_t i = 0; i < printed.size(); ++i) {
    const Cell& label = rows.rows[i].label;
    on_line(label.line, [&] { reject_doubtful_sums(printed[i], is_node(label.text)); });
  }
  const std::vector<Placement> placements = place_in_columns(printed);
  for (std::size_t i = 0; i < printed.size(); ++i) {
    Row& row = rows.rows[i];
    row.gap = placements[i].gap;
    row.cells.clear();
    for (std::size_t k = 0; k < printed[i].words.size(); ++k) {
      row.cells.resize(placements[i].columns[k], {row.label.line, ""});
      row.cells.push_back({row.label.line, printed[i].words[k].text});
    }
  }
}

}  // namespace arkpairs
