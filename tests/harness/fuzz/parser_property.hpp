// What must hold for any bytes at all.
#pragma once

#include <arkpairs/error.hpp>
#include <arkpairs/rk_file.hpp>
#include <stdexcept>

#include "tools/cli/table_writers.hpp"

/// False if the parser refuses the bytes. Throws if what is accepted cannot be written back as .rk
/// and as LaTeX.
inline bool reads_back_if_accepted(std::string_view bytes) {
  arkpairs::Pair pair;
  try {
    pair = arkpairs::parse_pair(bytes);
  } catch (const arkpairs::Error&) {
    return false;
  }
  for (const std::string& text : {arkpairs::format_pair(pair), arkpairs::format_latex(pair)}) {
    const arkpairs::Pair copy = arkpairs::parse_pair(text);
    if (!(copy.tableau == pair.tableau) || copy.name != pair.name)
      throw std::logic_error("changed by writing:\n" + text);
  }
  return true;
}
