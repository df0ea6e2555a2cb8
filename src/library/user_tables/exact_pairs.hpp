// The exact coefficients behind the names. Everything here is thread-safe and throws Error.
#pragma once

#include <arkpairs/tableau.hpp>

#include "library/methods/methods.hpp"

namespace arkpairs {

Pair find_pair(const Name& name);

/// Makes an admitted pair selectable under its name, which must be new.
const Method& add_pair(Pair pair);

}  // namespace arkpairs
