// The pairs under tables/, compiled into the library.
#pragma once

#include <arkpairs/tableau.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

/// The pairs' full names, in alphabetical order.
const std::vector<std::string>& catalogue_names();

/// In the name, letter case is ignored and the prefix ARKPAIRS_ is optional.
std::optional<Pair> find_in_catalogue(std::string_view name);

}  // namespace arkpairs
