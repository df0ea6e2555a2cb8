// The catalogue's pairs, from the values in tables/rounded.inc.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "library/methods/method.hpp"

namespace arkpairs {

/// Full names, in alphabetical order.
std::vector<std::string> rounded_pair_names();

std::optional<Method> load_rounded_pair(std::string_view full_name);

}  // namespace arkpairs
