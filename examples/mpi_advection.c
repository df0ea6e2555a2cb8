/* Periodic advection on any number of MPI ranks: mpiexec -n 2 mpi_advection.
 * Every rank selects the pair; arkpairs adds no communication to a step. */
#include <arkode/arkode_arkstep.h>
#include <arkpairs/arkpairs.h>
#include <math.h>
#include <mpi.h>
#include <nvector/nvector_parallel.h>
#include <stdio.h>

#include "arkode_names.h"

enum { LOCAL_POINTS = 32 };

typedef struct {
  int rank;
  int ranks;
} Ring;

/* u_i' = (u_(i-1) - u_(i+1)) / 2 */
static int advect(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  (void)t;
  const Ring* ring = user_data;
  const sunrealtype* u = N_VGetArrayPointer(y);
  const int left = (ring->rank + ring->ranks - 1) % ring->ranks;
  const int right = (ring->rank + 1) % ring->ranks;
  sunrealtype before = 0;
  sunrealtype after = 0;
  MPI_Sendrecv(&u[LOCAL_POINTS - 1], 1, MPI_SUNREALTYPE, right, 0, &before, 1, MPI_SUNREALTYPE,
               left, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  MPI_Sendrecv(&u[0], 1, MPI_SUNREALTYPE, left, 1, &after, 1, MPI_SUNREALTYPE, right, 1,
               MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  for (int i = 0; i < LOCAL_POINTS; ++i) {
    NV_Ith_P(ydot, i) =
        ((i > 0 ? u[i - 1] : before) - (i + 1 < LOCAL_POINTS ? u[i + 1] : after)) / 2;
  }
  return 0;
}

static void set_exact(const Ring* ring, sunrealtype t, N_Vector y) {
  const double k = 6 * acos(-1) / (ring->ranks * LOCAL_POINTS);
  for (int i = 0; i < LOCAL_POINTS; ++i) {
    NV_Ith_P(y, i) = (sunrealtype)sin(k * (ring->rank * LOCAL_POINTS + i) - sin(k) * (double)t);
  }
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  Ring ring;
  MPI_Comm_rank(MPI_COMM_WORLD, &ring.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ring.ranks);
  SUNContext context = NULL;
  if (SUNContext_Create(SUN_COMM_NULL, &context) != 0) MPI_Abort(MPI_COMM_WORLD, 1);
  N_Vector y = N_VNew_Parallel(MPI_COMM_WORLD, LOCAL_POINTS,
                               (sunindextype)ring.ranks * LOCAL_POINTS, context);
  N_Vector error = N_VClone(y);
  set_exact(&ring, 0, y);

  void* mem = ARKStepCreate(advect, NULL, 0, y, context);
  int flag = ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", "ARKPAIRS_STEPANOV_AP");
  if (flag == 0) flag = ARKodeSetUserData(mem, &ring);
  if (flag == 0) flag = ARKodeSStolerances(mem, SUN_RCONST(1e-6), SUN_RCONST(1e-6));

  double largest = 0;
  for (int output = 1; output <= 100 && flag == 0; ++output) {
    sunrealtype t = 0;
    flag = ARKodeEvolve(mem, (sunrealtype)output / 4, y, &t, ARK_NORMAL);
    set_exact(&ring, t, error);
    N_VLinearSum(1, y, -1, error, error);
    largest = fmax(largest, (double)N_VMaxNorm(error));
  }
  long calls = 0;
  if (flag == 0) flag = ARKPairsGetNumRhsCalls(mem, &calls);
  if (flag == 0 && ring.rank == 0) {
    printf("%d ranks: 100 outputs, %ld calls, largest error %.1e\n", ring.ranks, calls, largest);
  }

  ARKodeFree(&mem);
  N_VDestroy(error);
  N_VDestroy(y);
  SUNContext_Free(&context);
  MPI_Finalize();
  return flag != 0;
}
