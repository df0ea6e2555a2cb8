// Runs on two ranks, which hold different parts of one state.
#include <mpi.h>
#include <nvector/nvector_mpiplusx.h>
#include <nvector/nvector_parallel.h>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

long global_reductions = 0;

struct MpiSession {
  MpiSession() { MPI_Init(nullptr, nullptr); }
  ~MpiSession() { MPI_Finalize(); }
};

State local_start() {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return {1.0 + rank, 0.25};
}

/// The barrier would hang if one rank answered a call that the other passed on.
int distributed_rhs(double t, N_Vector y, N_Vector ydot, void* model) {
  MPI_Barrier(MPI_COMM_WORLD);
  const VectorHandle in(N_VMake_Serial(2, N_VGetArrayPointer(y), y->sunctx), N_VDestroy);
  const VectorHandle out(N_VMake_Serial(2, N_VGetArrayPointer(ydot), y->sunctx), N_VDestroy);
  return Model::rhs(t, in.get(), out.get(), model);
}

struct Outcome {
  double error;
  long calls;
  long attempts;
  long reductions;
};

Outcome solve_distributed(const Setup& setup, N_Vector y) {
  Model model;
  const State start = local_start();
  double* local = N_VGetArrayPointer(y);
  std::copy(start.begin(), start.end(), local);
  void* mem = create_for(setup, distributed_rhs, y, model);
  global_reductions = 0;
  Outcome outcome{};
  for (int output = 1; output <= 100; ++output) {
    double t = 0;
    BOOST_TEST(ARKPAIRS_SHARED(setup.stepper, Evolve)(mem, 0.01 * output, y, &t, ARK_NORMAL) == 0);
    outcome.error =
        std::max(outcome.error, max_gap({local[0], local[1]}, model.solution(0, start, t)));
  }
  outcome.calls = model.calls;
  outcome.reductions = global_reductions;
  ARKPAIRS_SHARED(setup.stepper, GetNumStepAttempts)(mem, &outcome.attempts);
  ARKPAIRS_SHARED(setup.stepper, Free)(&mem);
  return outcome;
}

void check_distributed(N_Vector y) {
  for_each_setup([y](const Setup& setup) {
    const Outcome selected = solve_distributed(setup, y);
    BOOST_TEST(selected.error < 1e-5);
    BOOST_TEST(selected.calls <= (setup.stages() - 1) * selected.attempts + 8);
    BOOST_TEST(selected.reductions > 0);
    BOOST_TEST(selected.reductions == solve_distributed(setup.set_by_hand(), y).reductions);
  });
}

}  // namespace

// MPI's profiling interface.
extern "C" [[gnu::visibility("default")]] int MPI_Allreduce(const void* sendbuf, void* recvbuf,
                                                            int count, MPI_Datatype datatype,
                                                            MPI_Op op, MPI_Comm comm) {
  ++global_reductions;
  return PMPI_Allreduce(sendbuf, recvbuf, count, datatype, op, comm);
}

BOOST_TEST_GLOBAL_FIXTURE(MpiSession);

BOOST_AUTO_TEST_CASE(the_parallel_vector_gets_no_further_reduction) {
  const Context context;
  const VectorHandle y(N_VNew_Parallel(MPI_COMM_WORLD, 2, 4, context.get()), N_VDestroy);
  BOOST_REQUIRE(y != nullptr);
  BOOST_TEST(ARKPairsAccelerate(y.get()) < 0);
  check_distributed(y.get());
}

BOOST_AUTO_TEST_CASE(the_local_part_of_an_mpi_plus_x_vector_is_accelerated) {
  const Context context;
  const VectorHandle local = make_vector(local_start(), context);
  const VectorHandle y(N_VMake_MPIPlusX(MPI_COMM_WORLD, local.get(), context.get()), N_VDestroy);
  BOOST_TEST(ARKPairsAccelerate(y.get()) == 0);
  const VectorHandle clone(N_VClone(y.get()), N_VDestroy);
  BOOST_TEST(N_VGetLocalVector_MPIPlusX(clone.get())->ops->nvlinearcombination != nullptr);
  check_distributed(y.get());
}
