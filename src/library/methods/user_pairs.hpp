// Pairs that come from the user, each proved before it can be selected. library/user_tables defines
// these functions. Everything here throws Error.
#pragma once

#include <arkpairs/arkpairs.h>

#include <string>

#include "library/methods/method.hpp"

namespace arkpairs {

/// The arguments of ARKPairsRegisterArrays.
struct PairArrays {
  int stages;
  int order;
  int embedded_order;
  const sunrealtype* c;
  const sunrealtype* a;
  const sunrealtype* b;
  const sunrealtype* bhat;
  int degree;
  const sunrealtype* theta;
};

void register_arrays(const std::string& name, const PairArrays& arrays);
/// A null name stands for the one in the file.
void register_file(const char* name, const std::string& path);
void register_scaled(const std::string& name, const std::string& base, sunrealtype factor);

/// Fills the report before it throws for a table that lacks the orders that it claims.
void verify_table(ARKodeButcherTable table, ARKPairsTableReport& report);

/// The pair in a file, which is read once.
const Method& method_from_file(const std::string& path);

}  // namespace arkpairs
