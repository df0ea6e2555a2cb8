// SUNDIALS cannot be asked for its precision or the size of its indices, so they are read off a
// table that it has made. Uses the C library alone, for the drop-in.
#pragma once

#include <arkode/arkode_butcher_erk.h>

#include <cstdint>
#include <cstring>

namespace arkpairs {

struct SundialsBuild {
  std::size_t real_size = sizeof(sunrealtype);
  std::size_t index_size = sizeof(sunindextype);

  bool is_ours() const {
    return real_size == sizeof(sunrealtype) && index_size == sizeof(sunindextype);
  }
  const char* precision() const {
    if (real_size == sizeof(float)) return "single";
    return real_size == sizeof(double) ? "double" : "extended";
  }
  int index_bits() const { return static_cast<int>(8 * index_size); }
};

/// The arguments are SUNDIALS' ARKodeButcherTable_LoadERK, _Space and _Free.
inline SundialsBuild probe_build(ARKodeButcherTable (*load)(ARKODE_ERKTableID),
                                 void (*space)(ARKodeButcherTable, sunindextype*, sunindextype*),
                                 void (*release)(ARKodeButcherTable)) {
  SundialsBuild build;
  ARKodeButcherTable table = load(ARKODE_HEUN_EULER_2_1_2);
  if (table == nullptr) return build;
  // Both weights are 1/2, which takes at least 8 bytes.
  const float singles[] = {0.5F, 0.5F};
  const double one_double = 0.5;
  const void* weights = table->b;
  const auto holds = [weights](const void* bytes) { return std::memcmp(weights, bytes, 8) == 0; };
  build.real_size = holds(singles)       ? sizeof(float)
                    : holds(&one_double) ? sizeof(double)
                                         : sizeof(long double);
  // A 32-bit count leaves half of these bits set.
  std::int64_t counts[] = {-1, -1};
  space(table, reinterpret_cast<sunindextype*>(counts),
        reinterpret_cast<sunindextype*>(counts + 1));
  std::int64_t first = 0;
  std::memcpy(&first, counts, sizeof first);
  build.index_size = first >= 0 && first < 1000 ? 8 : 4;
  release(table);
  return build;
}

}  // namespace arkpairs
