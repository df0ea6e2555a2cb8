// What the main functions of the command and of the larger examples share.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <exception>

namespace arkpairs {

/// Runs `body`, and turns an exception into a message and the exit status `on_error`.
template <class Body>
int run_main(const char* program, int on_error, const Body& body) {
  // These programs compare tables, and the user's settings would replace them all with one.
  for (const char* name :
       {"ARKPAIRS_TABLE", "ARKPAIRS_TOLERANCE_FACTOR", "ARKPAIRS_ACCELERATE", "ARKPAIRS_VERBOSE"})
    unsetenv(name);
  try {
    return body();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s: %s\n", program, error.what());
    return on_error;
  }
}

}  // namespace arkpairs
