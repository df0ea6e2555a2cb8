// Finds where sin t crosses 63/64, around its first two crests. Between them the
// root function is NaN for a while, which the library must notice whatever the flags.
#include <arkode/arkode_arkstep.h>
#include <nvector/nvector_serial.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>

#include "arkode_names.h"

namespace {

constexpr double kLevel = 63.0 / 64;

int swing(double /*t*/, N_Vector y, N_Vector slope, void* /*user_data*/) {
  NV_Ith_S(slope, 0) = NV_Ith_S(y, 1);
  NV_Ith_S(slope, 1) = -NV_Ith_S(y, 0);
  return 0;
}

int above_level(double t, N_Vector y, double* g, void* /*user_data*/) {
  constexpr std::uint64_t kQuietNan = 0x7ff8000000000000;
  *g = NV_Ith_S(y, 0) - kLevel;
  if (t > 4 && t < 5) std::memcpy(g, &kQuietNan, sizeof *g);
  return 0;
}

}  // namespace

int main() {
  SUNContext context = nullptr;
  if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(2, context);
  NV_Ith_S(y, 0) = 0;
  NV_Ith_S(y, 1) = 1;
  void* mem = ARKStepCreate(swing, nullptr, 0, y, context);
  if (ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", "ARKPAIRS_TUNED6+steady") != 0) return 1;
  ARKodeSStolerances(mem, 1e-10, 1e-10);
  ARKodeRootInit(mem, 1, above_level);

  int roots = 0;
  int misplaced = 0;
  double t = 0;
  while (roots < 9) {
    const int flag = ARKodeEvolve(mem, 10, y, &t, ARK_NORMAL);
    if (flag != ARK_ROOT_RETURN) break;
    ++roots;
    // These give the host copies of the inline functions, which its flags make constant.
    const bool odd = std::isnan(t) || std::isinf(t) || !std::isfinite(t);
    if (odd || std::abs(std::sin(t) - kLevel) > 1e-9) ++misplaced;
  }
  std::printf("%d roots, %d misplaced, ended at %g\n", roots, misplaced, t);
  ARKodeFree(&mem);
  N_VDestroy(y);
  SUNContext_Free(&context);
}
