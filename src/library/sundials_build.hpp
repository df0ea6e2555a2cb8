// SUNDIALS cannot be asked for its precision or the size of its indices, so they are read off what
// it writes. This uses the C library alone, for the drop-in.
#pragma once

#include <arkode/arkode_butcher_erk.h>
#include <sundials/sundials_dense.h>

#include <array>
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

/// The arguments are SUNDIALS' ARKodeButcherTable_LoadERK and ARKodeButcherTable_Free.
inline std::size_t probe_real_size(ARKodeButcherTable (*load)(ARKODE_ERKTableID),
                                   void (*release)(ARKodeButcherTable)) {
  ARKodeButcherTable table = load(ARKODE_HEUN_EULER_2_1_2);
  if (table == nullptr) return sizeof(sunrealtype);
  // Both weights are 1/2, so in any precision there are 8 bytes to compare.
  const std::array<float, 2> in_single{0.5F, 0.5F};
  const double in_double = 0.5;
  const void* weights = table->b;
  const auto holds = [weights](const void* bytes) { return std::memcmp(weights, bytes, 8) == 0; };
  std::size_t size = sizeof(long double);
  if (holds(in_single.data())) size = sizeof(float);
  if (holds(&in_double)) size = sizeof(double);
  release(table);
  return size;
}

/// `factorise` is SUNDIALS' SUNDlsMat_denseGETRF. On a 1 by 1 matrix it writes one pivot, the index
/// 0. Only a 64-bit processor passes both sizes of index alike, so on others we assume our own.
inline std::size_t probe_index_size(void (*factorise)()) {
  if (sizeof(void*) < sizeof(std::int64_t)) return sizeof(sunindextype);
  using Factorise = void (*)(long double**, std::int64_t, std::int64_t, std::int64_t*);
  long double zero_in_any_precision = 0;
  long double* column = &zero_in_any_precision;
  std::int64_t pivot = -1;
  reinterpret_cast<Factorise>(factorise)(&column, 1, 1, &pivot);
  return pivot == 0 ? sizeof(std::int64_t) : sizeof(std::int32_t);
}

}  // namespace arkpairs
