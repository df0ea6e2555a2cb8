// The methods that can be selected by name: the catalogue's, the user's, and ARKODE's own.
// A Method lives until the program ends. Everything here is thread-safe and throws Error.
#pragma once

#include <string>
#include <string_view>

#include "library/methods/method.hpp"
#include "library/methods/name.hpp"

namespace arkpairs {

const Method& find_method(const Name& name);

/// Whether `name` means a pair of the catalogue or a registered one.
bool is_pair_name(const Name& name);

/// Whether text that may be a name or a file's path is the latter.
bool is_path(const std::string& text);

/// The catalogue's pairs, then the registered ones. Null past the end.
const char* pair_name_at(std::size_t index);
std::size_t pair_count();

/// Makes a pair selectable under its full name, which must be new.
const Method& add_method(Method method);

/// Says that the name is unknown, and suggests the nearest.
[[noreturn]] void refuse_unknown(const Name& name);

}  // namespace arkpairs
