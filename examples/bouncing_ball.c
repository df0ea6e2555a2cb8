/* Dense output and events: a ball with air drag. Neither the outputs nor the search for the
 * bounces calls the right-hand side. */
#include <arkode/arkode_arkstep.h>
#include <arkpairs/arkpairs.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>

#include "arkode_names.h"

enum { HEIGHT, SPEED };

static int fall(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  (void)t, (void)user_data;
  NV_Ith_S(ydot, HEIGHT) = NV_Ith_S(y, SPEED);
  NV_Ith_S(ydot, SPEED) = SUN_RCONST(-9.81) - NV_Ith_S(y, SPEED) / 5;
  return 0;
}

static int height(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data) {
  (void)t, (void)user_data;
  g[0] = NV_Ith_S(y, HEIGHT);
  return 0;
}

int main(void) {
  SUNContext context = NULL;
  if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(2, context);
  NV_Ith_S(y, HEIGHT) = 10;
  NV_Ith_S(y, SPEED) = 0;
  int downwards = -1;

  void* mem = ARKStepCreate(fall, NULL, 0, y, context);
  int flag = ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", "ARKPAIRS_STEPANOV_AP");
  if (flag == 0) flag = ARKodeSStolerances(mem, SUN_RCONST(1e-6), SUN_RCONST(1e-6));
  if (flag == 0) flag = ARKodeRootInit(mem, 1, height);
  if (flag == 0) flag = ARKodeSetRootDirection(mem, &downwards);

  for (int output = 1; output <= 24 && flag == 0;) {
    sunrealtype t = 0;
    flag = ARKodeEvolve(mem, (sunrealtype)output / 4, y, &t, ARK_NORMAL);
    if (flag == ARK_ROOT_RETURN) {
      printf("t = %.4f  bounce\n", (double)t);
      NV_Ith_S(y, SPEED) *= SUN_RCONST(-0.9);
      flag = ARKodeReset(mem, t, y);
    } else {
      printf("t = %.4f  height %7.4f\n", (double)t, (double)NV_Ith_S(y, HEIGHT));
      ++output;
    }
  }
  long calls = 0;
  long attempts = 0;
  if (flag == 0) flag = ARKPairsGetNumRhsCalls(mem, &calls);
  if (flag == 0) flag = ARKodeGetNumStepAttempts(mem, &attempts);
  if (flag == 0) printf("%ld calls for %ld step attempts\n", calls, attempts);

  ARKodeFree(&mem);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return flag != 0;
}
