// Finds where a statement that is not read would change the table, in any of the languages read.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tableau/forms/effect.hpp"
#include "tableau/forms/variables.hpp"

namespace arkpairs {

/// Of an index that is not known, it is all.
struct IndexRange {
  std::size_t first = 0;
  std::size_t last = SIZE_MAX;
};

struct Write {
  std::string array;
  Effect effect;
  std::array<IndexRange, 2> indices = {};
  std::string value = {};  ///< Only of a plain assignment.

  bool reaches(const Place& place) const;
};

/// Takes the statements of a file in their order.
class WriteFinder {
 public:
  /// Prose, as in "for c[2] = 1/2", writes nothing.
  std::vector<Write> writes_in(std::string_view text);

 private:
  std::string open_call_;  ///< Its arguments go on in the next statement.
};

}  // namespace arkpairs
