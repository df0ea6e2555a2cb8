// The suffix +steady, which any name or path of a table may carry.
#pragma once

#include <arkpairs/error.hpp>
#include <filesystem>
#include <string>
#include <string_view>

#include "harness/text/names.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {

inline constexpr std::string_view kSteadySuffix = "+steady";

struct SuffixedName {
  std::string table;
  bool steady = false;
};

/// A file that exists keeps its whole name. Throws Error for any other suffix on a name.
inline SuffixedName split_suffix(std::string_view text) {
  const std::size_t plus = text.rfind('+');
  std::error_code unreadable;
  if (plus == text.npos || std::filesystem::is_regular_file(text, unreadable)) {
    return {std::string(text)};
  }
  const std::string_view table = trim(text.substr(0, plus));
  const std::string_view suffix = trim(text.substr(plus));
  if (to_upper(suffix) == to_upper(kSteadySuffix)) {
    if (table.empty()) throw Error("+steady must follow the name of a table");
    return {std::string(table), true};
  }
  if (!is_plain_name(table) || !is_plain_name(suffix.substr(1))) return {std::string(text)};
  throw Error("unknown suffix " + quote(suffix) + "; the only one is +steady");
}

}  // namespace arkpairs
