// The .rk file format; see docs/table-files.md.
#pragma once

#include <arkpairs/tableau.hpp>
#include <cstddef>
#include <string>
#include <string_view>

namespace arkpairs {

inline constexpr std::size_t kMaxFileBytes = std::size_t{1} << 21;

/// Reads the bytes of a file. Throws Error with the line and the cause.
Pair parse_pair(std::string_view bytes);

/// Reads a file with parse_pair. Without a `name:` line, the pair is named after the file's stem.
Pair read_pair(const std::string& path);

/// Text that parse_pair reads back to the same pair.
std::string format_pair(const Pair& pair);

}  // namespace arkpairs
