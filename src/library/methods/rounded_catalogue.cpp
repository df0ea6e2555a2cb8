#include "library/methods/rounded_catalogue.hpp"

#include <algorithm>
#include <new>

namespace arkpairs {
namespace {

struct RoundedPair {
  const char* name;
  int stages;
  int order;
  int embedded_order;
  const sunrealtype* values;  ///< c, a below its diagonal, b, bhat and the slope weights.
};

#define R SUN_RCONST
#include "../../../tables/rounded.inc"
#undef R

Method unpack(const RoundedPair& pair) {
  Method method{pair.name, ButcherTable(ARKodeButcherTable_Alloc(pair.stages, 1)), true, {}};
  const ButcherTable& table = method.table;
  if (!table) throw std::bad_alloc();
  table->q = pair.order;
  table->p = pair.embedded_order;

  const sunrealtype* next = pair.values;
  const auto take = [&next](int count, sunrealtype* row) {
    std::copy_n(next, count, row);
    next += count;
  };
  take(pair.stages, table->c);
  for (int i = 1; i < pair.stages; ++i) take(i, table->A[i]);
  take(pair.stages, table->b);
  take(pair.stages, table->d);
  for (std::vector<sunrealtype>& weights : method.slope_weights) {
    weights.resize(pair.stages);
    take(pair.stages, weights.data());
  }
  return method;
}

}  // namespace

std::vector<std::string> rounded_pair_names() {
  std::vector<std::string> names;
  for (const RoundedPair& pair : kRoundedPairs) names.emplace_back(pair.name);
  return names;
}

std::optional<Method> load_rounded_pair(std::string_view full_name) {
  for (const RoundedPair& pair : kRoundedPairs) {
    if (full_name == pair.name) return unpack(pair);
  }
  return std::nullopt;
}

}  // namespace arkpairs
