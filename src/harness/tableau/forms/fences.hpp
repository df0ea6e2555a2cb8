// Tables that a Markdown page shows in a code fence.
#pragma once

#include "harness/tableau/forms/forms.hpp"

namespace arkpairs {

bool is_fence(std::string_view line);

/// Whether a fenced block holds a row of a table.
bool has_fenced_rows(const Lines& lines, LineTest is_row);

/// Empties the fences, and all text but the blocks that hold rows. A row outside them is kept, so
/// that no part of a table is dropped unseen.
Lines without_page(Lines lines, LineTest is_row);

}  // namespace arkpairs
