// What the arguments of SetTableName, or ARKPAIRS_TABLE, ask for.
#pragma once

#include <string_view>

#include "library/methods/method.hpp"

namespace arkpairs {

/// What a name with its suffix stands for.
struct Choice {
  const Method* method = nullptr;
  bool steady = false;

  explicit operator bool() const { return method != nullptr; }
};

/// Empty if the names are ARKODE's to handle. Throws Error if they name no table at all, since
/// ARKODE would drop the current one before it found that out.
Choice choice_named_by(const char* implicit_name, const char* explicit_name);

/// What the text of ARKPAIRS_TABLE names; empty if that is. Throws Error.
Choice forced_choice(std::string_view text);

}  // namespace arkpairs
