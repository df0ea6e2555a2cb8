// Pairs that come from the user. Each is proved before it can be selected, so this is the one
// part of src/arkode that calls src/analysis. Everything here throws Error.
#pragma once

#include <string>
#include <string_view>

#include "arkode/methods/method.hpp"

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

/// What the text of ARKPAIRS_TABLE names, or null if that is empty. A file is read once.
const Method* forced_method(std::string_view text);

}  // namespace arkpairs
