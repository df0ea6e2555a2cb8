// Runs every pair around one Kepler orbit, and asks arkpairs what it cost.
#include <arkode/arkode_arkstep.h>
#include <arkpairs/arkpairs.h>
#include <nvector/nvector_serial.h>

#include <array>
#include <cmath>
#include <cstdio>

#include "arkode_names.h"

namespace {

int kepler(sunrealtype /*t*/, N_Vector y, N_Vector ydot, void* /*user_data*/) {
  const sunrealtype* u = N_VGetArrayPointer(y);
  sunrealtype* du = N_VGetArrayPointer(ydot);
  const sunrealtype radius = std::hypot(u[0], u[1]);
  for (int i = 0; i < 2; ++i) {
    du[i] = u[i + 2];
    du[i + 2] = -u[i] / (radius * radius * radius);
  }
  return 0;
}

bool orbit_once(const char* pair, SUNContext context) {
  std::array<sunrealtype, 4> state{0.5, 0, 0, std::sqrt(sunrealtype{3})};
  N_Vector y = N_VMake_Serial(state.size(), state.data(), context);
  void* mem = ARKStepCreate(kepler, nullptr, 0, y, context);
  sunrealtype t = 0;
  long calls = 0;
  const bool solved = ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", pair) == 0 &&
                      ARKodeSStolerances(mem, SUN_RCONST(1e-6), SUN_RCONST(1e-6)) == 0 &&
                      ARKodeEvolve(mem, 2 * std::acos(sunrealtype{-1}), y, &t, ARK_NORMAL) == 0 &&
                      ARKPairsGetNumRhsCalls(mem, &calls) == 0;
  if (solved) {
    std::printf("%-28s %4ld calls, error %.1e\n", ARKPairsGetSelectedPair(mem), calls,
                std::hypot(static_cast<double>(state[0]) - 0.5, static_cast<double>(state[1])));
  }
  ARKodeFree(&mem);
  N_VDestroy(y);
  return solved;
}

}  // namespace

int main() {
  SUNContext context = nullptr;
  if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) return 1;
  bool solved = true;
  for (int i = 0; i < ARKPairsGetNumPairs() && solved; ++i) {
    solved = orbit_once(ARKPairsGetPairName(i), context);
  }
  SUNContext_Free(&context);
  return solved ? 0 : 1;
}
