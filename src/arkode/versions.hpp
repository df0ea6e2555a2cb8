// Every difference between SUNDIALS versions that arkpairs depends on.
// tests/arkode/assumptions_test.cpp pins each against the version in use.
#pragma once

#include <arkpairs/intercepted.h>
#include <sundials/sundials_context.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <vector>

#if !ARKPAIRS_SUNDIALS_AT_LEAST(6, 4)
#error "arkpairs needs SUNDIALS 6.4 or later"
#endif

namespace arkpairs {

enum class Stepper { kArk, kErk };

// 7.1 renamed the calls that the steppers share and deprecated the old names.
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
#define ARKPAIRS_CURRENT_NAME(prefix, name) ARKode##name
#define ARKPAIRS_SHARED(stepper, name) (static_cast<void>(stepper), ARKode##name)
#else
#define ARKPAIRS_CURRENT_NAME(prefix, name) prefix##name
#define ARKPAIRS_SHARED(stepper, name) \
  ((stepper) == arkpairs::Stepper::kArk ? ARKStep##name : ERKStep##name)
#endif

/// From 6.7 the slope at a step's end is found only when it is needed, and a table is FSAL if its
/// last row equals b. Before, it is found at once, and a table is FSAL if its last node is 1.
inline constexpr bool kEndSlopeIsLazy = ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);

/// Whether every step attempt starts by evaluating the first stage again.
constexpr bool repeats_first_stage(Stepper stepper) {
  return stepper == Stepper::kArk && !ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);
}

/// Whether MRIStep's forcing is added to the stage vectors in place.
inline constexpr bool kForcingAltersStages = !ARKPAIRS_SUNDIALS_AT_LEAST(6, 7);

/// What GetDky returns before the first Evolve, in the cases where it does not crash.
inline constexpr int kQueryTooEarlyFlag =
    ARKPAIRS_SUNDIALS_AT_LEAST(7, 1) ? ARK_MEM_NULL : ARK_BAD_T;

/// Moves the last stage just past ARKODE's threshold for FSAL, so that it evaluates the slope at
/// each step's end. That stage has weight 0: the solution is not affected.
inline void hide_fsal(ARKodeButcherTable table) {
  constexpr sunrealtype kEpsilon = std::numeric_limits<sunrealtype>::epsilon();
  const int last = table->stages - 1;
  if (kEndSlopeIsLazy) {
    table->A[last][0] += 128 * kEpsilon * std::max<sunrealtype>(1, std::abs(table->b[0]));
  } else {
    table->c[last] += std::max(static_cast<sunrealtype>(1.25e-10), kEpsilon);
  }
}

inline int create_context(SUNContext* context) {
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 0)
  return SUNContext_Create(SUN_COMM_NULL, context);
#else
  return SUNContext_Create(nullptr, context);
#endif
}

/// The names of ARKODE's explicit tables.
inline std::vector<std::string> arkode_table_names() {
  std::vector<std::string> names;
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
  for (int id = ARKODE_MIN_ERK_NUM; id <= ARKODE_MAX_ERK_NUM; ++id) {
    names.emplace_back(ARKodeButcherTable_ERKIDToName(static_cast<ARKODE_ERKTableID>(id)));
  }
#else
  // In the order of their numbers; each version has a leading part of the list.
  // clang-format off
  for (const char* name : {
           "HEUN_EULER_2_1_2", "BOGACKI_SHAMPINE_4_2_3", "ARK324L2SA_ERK_4_2_3", "ZONNEVELD_5_3_4",
           "ARK436L2SA_ERK_6_3_4", "SAYFY_ABURUB_6_3_4", "CASH_KARP_6_4_5", "FEHLBERG_6_4_5",
           "DORMAND_PRINCE_7_4_5", "ARK548L2SA_ERK_8_4_5", "VERNER_8_5_6", "FEHLBERG_13_7_8",
           "KNOTH_WOLKE_3_3", "ARK437L2SA_ERK_7_3_4", "ARK548L2SAb_ERK_8_4_5", "ARK2_ERK_3_1_2",
           "SOFRONIOU_SPALETTA_5_3_4", "SHU_OSHER_3_2_3", "VERNER_9_5_6", "VERNER_10_6_7",
           "VERNER_13_7_8", "VERNER_16_8_9"}) {
    if (names.size() <= ARKODE_MAX_ERK_NUM) names.push_back(std::string("ARKODE_") + name);
  }
  // clang-format on
#endif
  return names;
}

}  // namespace arkpairs
