// Finds where a statement that is not read writes to a name that the table's arrays go by.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "harness/tableau/forms/effect.hpp"
#include "harness/tableau/forms/variables.hpp"

namespace arkpairs {

/// The values that an index may take. By default they are all, as for an index that is a variable.
struct IndexRange {
  std::size_t first = 0;
  std::size_t last = SIZE_MAX;
};

enum class WriteKind {
  kInPlace,         ///< `b(2:3) = w` and `fill!(b, 0)` change entries of an array.
  kUpdates,         ///< `b += 1` and `read *, b` change an array or a scalar, whichever b is.
  kAssigns,         ///< `b = w` may give the name a new meaning.
  kUnpacks,         ///< `A, b = f()` does so for several names.
  kDeclaresScalar,  ///< `double b = 1` starts another variable.
};

struct Write {
  Effect effect;
  WriteKind kind = WriteKind::kInPlace;
  std::array<IndexRange, 2> indices = {};
  std::string right_side = {};     ///< Empty unless the write has a sign such as `=` or `+=`.
  bool stores_right_side = false;  ///< Each entry that it reaches becomes the right side.
  std::string array = {};          ///< A, C, B or BHAT.
  std::string spelling = {};       ///< The name as it is written.

  bool reaches(const Place& place) const;
};

/// Takes the statements of a file in their order.
class WriteFinder {
 public:
  /// Returns the writes in the statement. Prose, as in "for c[2] = 1/2", has none.
  std::vector<Write> take_statement(std::string_view text);

 private:
  std::string open_call_;  ///< The start of a call whose arguments go on in the next statement.
};

}  // namespace arkpairs
