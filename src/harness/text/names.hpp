// The rules for pair names.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

/// The name in upper case, with the ARKPAIRS_ prefix.
std::string canonical_name(std::string_view name);

/// Whether the name starts with ARKODE_, in any letter case.
bool is_arkode_name(std::string_view name);

/// Whether the name has only letters, digits and underscores, so that it can be told from a path.
bool is_plain_name(std::string_view name);

/// Says that `name` is unknown and suggests the nearest of `known`.
std::string unknown_name_message(std::string_view name, const std::vector<std::string>& known);

}  // namespace arkpairs
