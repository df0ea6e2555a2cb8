// Splits code and prose into statements, each of them whole however it is wrapped.
#pragma once

#include "harness/tableau/forms/forms.hpp"

namespace arkpairs {

struct Statement {
  std::size_t line;  ///< The line on which the statement starts.
  std::string text;
  bool is_prose;  ///< Prose assigns nothing, and takes up the rest of its line.
};

/// Throws Error where a value may or may not go on in a later line.
std::vector<Statement> split_statements(const Lines& lines);

}  // namespace arkpairs
