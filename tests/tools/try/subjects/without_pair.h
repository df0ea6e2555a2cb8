/* Forced into examples/mpi_advection.c, which then keeps ARKODE's default table. With HIDE_ARRAY in
 * the environment, its vector is of a type whose entries arkpairs does not read. */
#include <arkode/arkode_arkstep.h>
#include <nvector/nvector_parallel.h>
#include <stdlib.h>

static N_Vector_ID custom_id(N_Vector y) {
  (void)y;
  return SUNDIALS_NVEC_CUSTOM;
}

static N_Vector perhaps_hidden(N_Vector y) {
  if (getenv("HIDE_ARRAY") != NULL) y->ops->nvgetvectorid = custom_id;
  return y;
}

#define ARKStepSetTableName(...) 0
#define N_VNew_Parallel(...) perhaps_hidden(N_VNew_Parallel(__VA_ARGS__))
