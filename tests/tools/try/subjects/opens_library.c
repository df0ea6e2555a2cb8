/* Reaches ARKODE as Python's ctypes does. Usage: opens_library LIBRARY */
#include <arkode/arkode_erkstep.h>
#include <dlfcn.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../../../examples/arkode_names.h"

static void* library;

static void* look_up(const char* name) {
  void* function = dlsym(library, name);
  if (function == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    exit(1);
  }
  return function;
}
#define LOOKED_UP(name) (__extension__(__typeof__(&name)) look_up(#name))

static int decay(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  (void)user_data;
  NV_Ith_S(ydot, 0) = -t * NV_Ith_S(y, 0);
  return 0;
}

int main(int argc, char** argv) {
  library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
  SUNContext context = NULL;
  if (library == NULL || LOOKED_UP(SUNContext_Create)(SUN_COMM_NULL, &context) != 0) return 1;
  N_Vector y = LOOKED_UP(N_VNew_Serial)(1, context);
  NV_Ith_S(y, 0) = 1;
  void* memory = LOOKED_UP(ERKStepCreate)(decay, 0, y, context);
  sunrealtype t = 0;
  return LOOKED_UP(ERKStepEvolve)(memory, 3, y, &t, ARK_NORMAL);
}
