#include "harness/tableau/forms/columns.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

struct Span {
  std::size_t start;
  std::size_t end;
};
using Spans = std::vector<Span>;
using Columns = std::vector<std::vector<std::size_t>>;  ///< The column of each word of each row.

/// A tab stop so wide that each tab starts a new cell, as in text pasted from a spreadsheet.
constexpr std::size_t kTabAsSeparator = 1 << 12;

/// Where the words appear, counted from the bar, or from the margin if tabs set their places.
Spans spans_of(const PrintedRow& row, std::size_t tab_stop) {
  std::size_t byte = row.line.find('\t') == row.line.npos ? row.bar : 0;
  std::size_t place = 0;
  const auto advance_to = [&](std::size_t end) {
    for (; byte < std::min(end, row.line.size()); ++byte) {
      if (row.line[byte] == '\t') place += tab_stop - 1 - place % tab_stop;
      if (!continues_character(row.line[byte])) ++place;
    }
    return place;
  };
  Spans spans;
  for (const Word& word : row.words) {
    const std::size_t start = advance_to(word.start);
    const std::size_t end = advance_to(word.end);
    spans.push_back({start, end});
  }
  return spans;
}

/// The bands are the stretches between the blank strips that run through all rows.
Spans bands_of(const std::vector<Spans>& rows) {
  Spans all;
  for (const Spans& row : rows) all.insert(all.end(), row.begin(), row.end());
  std::sort(all.begin(), all.end(), [](Span x, Span y) { return x.start < y.start; });
  Spans bands;
  for (const Span& span : all) {
    if (bands.empty() || span.start >= bands.back().end) bands.push_back(span);
    bands.back().end = std::max(bands.back().end, span.end);
  }
  return bands;
}

/// Whether a strip is wide enough to hide a column that is blank in every row.
bool has_room_for_another_band(const Spans& bands) {
  std::size_t widest = 0;
  std::size_t widest_strip = 0;
  std::size_t narrowest_strip = kTabAsSeparator;
  for (std::size_t j = 0; j < bands.size(); ++j) {
    widest = std::max(widest, bands[j].end - bands[j].start);
    if (j == 0) continue;
    widest_strip = std::max(widest_strip, bands[j].start - bands[j - 1].end);
    narrowest_strip = std::min(narrowest_strip, bands[j].start - bands[j - 1].end);
  }
  return widest_strip > widest + (bands.size() > 2 ? narrowest_strip : 1);
}

/// Nothing unless each band holds at most one word of a row, and no row is too long for its place.
std::optional<Columns> columns_by_band(const std::vector<PrintedRow>& rows,
                                       const std::vector<Spans>& spans) {
  const Spans bands = bands_of(spans);
  Columns columns(rows.size());
  std::size_t stages = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    stages = std::max(stages, rows[i].full_length);
    std::size_t band = 0;
    for (const Span& span : spans[i]) {
      if (band == bands.size() || span.start < bands[band].start) return std::nullopt;
      while (bands[band].end <= span.start) ++band;
      columns[i].push_back(band);
      ++band;
    }
    if (band > std::max(rows[i].full_length, spans[i].size())) return std::nullopt;
  }
  if (bands.size() < stages && has_room_for_another_band(bands)) return std::nullopt;
  return columns;
}

/// A format such as `%-12s` lets a longer word push the rest of its row to the right, as in
/// NodePy's print-outs. Takes that back, if it puts the start of every word on an even grid.
void undo_overflow(const std::vector<PrintedRow>& rows, std::vector<Spans>& spans) {
  std::size_t first = 0;
  while (first < rows.size() && (rows[first].is_short() || spans[first].size() < 2)) ++first;
  if (first == rows.size()) return;
  const std::size_t origin = spans[first][0].start;
  const std::size_t pitch = spans[first][1].start - origin;
  std::vector<Spans> on_grid = spans;
  for (Spans& row : on_grid) {
    std::size_t pushed = 0;
    for (Span& span : row) {
      const std::size_t length = span.end - span.start;
      const std::size_t kept = std::min(length, pitch - 1);
      if (span.start < origin + pushed || (span.start - pushed - origin) % pitch != 0) return;
      span = {span.start - pushed, span.start - pushed + kept};
      pushed += length - kept;
    }
  }
  spans = std::move(on_grid);
}

/// The width of the blank before word `k`, in which a tab counts for more than a space.
std::size_t gap_before(const PrintedRow& row, std::size_t k) {
  const std::size_t start = k == 0 ? row.bar + 1 : row.words[k - 1].end;
  const std::string_view gap = row.line.substr(start, row.words[k].start - start);
  return gap.size() + static_cast<std::size_t>(std::count(gap.begin(), gap.end(), '\t'));
}

/// Whether word `k` stands under the same word of a complete row, and under no later one.
bool is_in_its_column(const std::vector<PrintedRow>& rows, const std::vector<Spans>& spans,
                      std::size_t i, std::size_t k) {
  bool found = false;
  for (std::size_t other = 0; other < rows.size(); ++other) {
    for (std::size_t j = k; !rows[other].is_short() && j < spans[other].size(); ++j) {
      if (spans[other][j].start >= spans[i][k].end || spans[i][k].start >= spans[other][j].end)
        continue;
      if (j > k) return false;
      found = true;
    }
  }
  return found;
}

std::vector<Spans> all_spans(const std::vector<PrintedRow>& rows, std::size_t tab_stop) {
  std::vector<Spans> spans;
  spans.reserve(rows.size());
  for (const PrintedRow& row : rows) spans.push_back(spans_of(row, tab_stop));
  return spans;
}

/// The one reading on which all tab stops that align the rows agree.
std::optional<Columns> aligned_columns(const std::vector<PrintedRow>& rows) {
  std::optional<Columns> found;
  for (const std::size_t tab_stop : {std::size_t{4}, std::size_t{8}, kTabAsSeparator}) {
    std::vector<Spans> spans = all_spans(rows, tab_stop);
    undo_overflow(rows, spans);
    std::optional<Columns> columns = columns_by_band(rows, spans);
    if (columns && found && *columns != *found) return std::nullopt;
    if (columns) found = std::move(columns);
  }
  return found;
}

}  // namespace

std::vector<Placement> place_in_columns(const std::vector<PrintedRow>& rows) {
  std::size_t usual_gap = kTabAsSeparator;
  for (const PrintedRow& row : rows) {
    for (std::size_t k = 0; k < row.words.size(); ++k) {
      usual_gap = std::min(usual_gap, std::max<std::size_t>(gap_before(row, k), 1));
    }
  }
  const std::optional<Columns> aligned = aligned_columns(rows);
  const std::vector<Spans> spans = all_spans(rows, 8);
  std::vector<Placement> placements(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::vector<std::size_t>& columns = placements[i].columns;
    columns.resize(rows[i].words.size());
    std::iota(columns.begin(), columns.end(), std::size_t{0});
    for (std::size_t k = 0; rows[i].is_short() && k < columns.size(); ++k) {
      if (gap_before(rows[i], k) < usual_gap + 2) continue;  // No room for a zero.
      if (aligned) {
        columns = (*aligned)[i];
        if (columns.back() >= columns.size()) placements[i].gap = Gap::kTakenAsZeros;
      } else if (!is_in_its_column(rows, spans, i, k)) {
        placements[i].gap = Gap::kUnexplained;
      }
    }
  }
  return placements;
}

}  // namespace arkpairs
