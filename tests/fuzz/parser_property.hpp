// What must hold for any bytes at all.
#pragma once

#include <arkpairs/error.hpp>
#include <arkpairs/rk_file.hpp>
#include <stdexcept>

/// False if the parser refuses the bytes. Throws if it accepts them but cannot write them back.
inline bool reads_back_if_accepted(std::string_view bytes) {
  arkpairs::Pair pair;
  try {
    pair = arkpairs::parse_pair(bytes);
  } catch (const arkpairs::Error&) {
    return false;
  }
  const std::string text = arkpairs::format_pair(pair);
  const arkpairs::Pair copy = arkpairs::parse_pair(text);
  if (!(copy.tableau == pair.tableau) || copy.name != pair.name)
    throw std::logic_error("changed by writing:\n" + text);
  return true;
}
