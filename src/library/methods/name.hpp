// A table's name, parsed where it enters the library.
#pragma once

#include <string>
#include <string_view>

#include "harness/text/names.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {

struct Name {
  Name(std::string_view text)
      : given(text),
        built_in(is_arkode_name(text)),
        full(built_in ? to_upper(trim(text)) : canonical_name(text)) {}
  Name(const std::string& text) : Name(std::string_view(text)) {}
  Name(const char* text) : Name(std::string_view(text)) {}

  std::string given;
  bool built_in;     ///< It has ARKODE's prefix.
  std::string full;  ///< In upper case, with its prefix.
};

}  // namespace arkpairs
