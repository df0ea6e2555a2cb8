// The refusal of a file that is in none of the forms.
#pragma once

#include "harness/tableau/forms/forms.hpp"

namespace arkpairs {

bool starts_latex_matrix(std::string_view line);

/// Names the line and the layout, if the file has one that is common but not read; else it is
/// empty.
std::string unread_layout(const Lines& lines);

/// Throws Error with the cause, which may be empty, the forms, and a pattern to follow.
[[noreturn]] void refuse_form(const std::string& cause);

}  // namespace arkpairs
