#include "harness/tableau/forms/fences.hpp"

#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

/// For each line, whether it stands in a fenced block that holds a row.
std::vector<bool> find_blocks_with_rows(const Lines& lines, LineTest is_row) {
  std::vector<bool> in_block_with_rows;
  bool fenced = false;
  auto start = lines.begin();
  while (start != lines.end()) {
    const auto fence = std::find_if(start, lines.end(), is_fence);
    const bool holds_rows = fenced && std::any_of(start, fence, is_row);
    in_block_with_rows.resize(static_cast<std::size_t>(fence - lines.begin()), holds_rows);
    if (fence == lines.end()) break;
    in_block_with_rows.push_back(false);
    fenced = !fenced;
    start = fence + 1;
  }
  return in_block_with_rows;
}

}  // namespace

bool is_fence(std::string_view line) {
  return starts_with(trim(line), "```") || starts_with(trim(line), "~~~");
}

bool has_fenced_rows(const Lines& lines, LineTest is_row) {
  if (std::count_if(lines.begin(), lines.end(), is_fence) < 2) return false;
  const std::vector<bool> kept = find_blocks_with_rows(lines, is_row);
  return std::find(kept.begin(), kept.end(), true) != kept.end();
}

Lines without_page(Lines lines, LineTest is_row) {
  const std::vector<bool> kept = find_blocks_with_rows(lines, is_row);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!kept[i] && (is_fence(lines[i]) || !is_row(lines[i]))) lines[i].clear();
  }
  return lines;
}

}  // namespace arkpairs
