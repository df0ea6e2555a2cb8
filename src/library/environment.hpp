// The variables that are read whenever an integrator is created.
#pragma once

#include <string_view>

namespace arkpairs {

struct Environment {
  std::string_view table;  ///< Trimmed, and valid until the program changes its environment.
  double tolerance_factor = 1;
  bool accelerate = false;
  bool verbose = false;
};

/// Throws Error for a value that is none of a switch's, or no factor. An empty one counts as unset.
Environment read_environment();

}  // namespace arkpairs
