// The suffix +steady, which any name or path of a table may carry.
#pragma once

#include <string>
#include <string_view>

namespace arkpairs {

inline constexpr std::string_view kSteadySuffix = "+steady";

struct SuffixedName {
  std::string table;
  bool steady = false;
};

/// A file that exists keeps its whole name. Throws Error for any other suffix on a name.
SuffixedName split_suffix(std::string_view text);

}  // namespace arkpairs
