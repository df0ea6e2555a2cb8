// Messages for the application, and the wall that keeps exceptions out of C.
#pragma once

#include <arkode/arkode.h>

#include <exception>
#include <string_view>

namespace arkpairs {

/// Writes to standard error and keeps the text for last_error().
void report_error(const char* function, const char* message) noexcept;
const char* last_error() noexcept;

/// Writes to standard error.
void report_warning(std::string_view message);

/// Writes a line about the selection to standard error. The caller decides if it is wanted.
void trace(std::string_view message);

/// Runs `body`, and turns an exception into a message and `on_failure`.
/// `body` must not run Evolve or GetDky: an exception from the program's right-hand side or
/// callbacks is not ours to catch.
template <class Result, class Body>
Result guarded(const char* function, Result on_failure, const Body& body) noexcept {
  try {
    return body();
  } catch (const std::exception& error) {
    report_error(function, error.what());
  } catch (...) {
    report_error(function, "unknown exception");
  }
  return on_failure;
}

/// As guarded(), for a body without a result. Gives ARK_SUCCESS or ARK_ILL_INPUT.
template <class Body>
int flag_of(const char* function, const Body& body) noexcept {
  return guarded(function, ARK_ILL_INPUT, [&body] {
    body();
    return ARK_SUCCESS;
  });
}

}  // namespace arkpairs
