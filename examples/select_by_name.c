/* Solves y' = y cos t with a pair chosen by name. Nothing here comes from arkpairs but the name. */
#include <arkode/arkode_arkstep.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>

#include "arkode_names.h"

static int rhs(sunrealtype t, N_Vector y, N_Vector ydot, void* calls) {
  ++*(long*)calls;
  NV_Ith_S(ydot, 0) = NV_Ith_S(y, 0) * (sunrealtype)cos(t);
  return 0;
}

int main(int argc, char** argv) {
  const char* table = argc > 1 ? argv[1] : "ARKPAIRS_STEPANOV_AP";
  SUNContext context = NULL;
  if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(1, context);
  N_VConst(1, y);
  long calls = 0;

  void* mem = ARKStepCreate(rhs, NULL, 0, y, context);
  int flag = ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", table);
  if (flag == 0) flag = ARKodeSetUserData(mem, &calls);
  if (flag == 0) flag = ARKodeSStolerances(mem, SUN_RCONST(1e-6), SUN_RCONST(1e-6));

  double error = 0;
  for (int output = 1; output <= 2000 && flag == 0; ++output) {
    sunrealtype t = 0;
    flag = ARKodeEvolve(mem, (sunrealtype)output / 100, y, &t, ARK_NORMAL);
    error = fmax(error, fabs((double)NV_Ith_S(y, 0) - exp(sin(t))));
  }
  if (flag == 0) printf("%s: 2000 outputs, %ld calls, largest error %.1e\n", table, calls, error);

  ARKodeFree(&mem);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return flag != 0;
}
