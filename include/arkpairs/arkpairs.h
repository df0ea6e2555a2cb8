/* The C interface of arkpairs.
 *
 * To select a pair you need nothing from this header. Give the pair's name to ARKODE's own call,
 * before the first Evolve:
 *
 *   ARKStepSetTableName(mem, "ARKODE_DIRK_NONE", "ARKPAIRS_TUNED6+steady");
 *   ERKStepSetTableName(mem, "ARKPAIRS_STEPANOV_AP");
 *
 * That call must pass through arkpairs. Either compile with -include arkpairs/redirect.h, or link
 * libarkpairs_dropin.so ahead of SUNDIALS. The suffix +steady selects a step size controller that
 * rejects fewer steps. docs/adopting.md has the recipes, and docs/choosing.md the names.
 *
 * In a name, letter case is ignored and the ARKPAIRS_ prefix is optional. A function that fails
 * returns NULL or a negative ARKODE flag, and writes the cause to standard error. It changes no
 * integrator and no registered pair. Every function may be called from any thread. */
#ifndef ARKPAIRS_ARKPAIRS_H
#define ARKPAIRS_ARKPAIRS_H

#include <arkode/arkode.h>
#include <arkpairs/export.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A copy of the pair's table, or NULL. Free it with ARKodeButcherTable_Free. A table that is set by
 * hand gets ARKODE's own interpolation. As by name, a small estimate has 16 roundoffs (3 in single
 * precision) moved from its first weight to its last, which bounds the step on a parabola. */
ARKPAIRS_EXPORT ARKodeButcherTable ARKPairsLoadTable(const char* name);

/* The pairs that come with arkpairs, then the registered ones. An index out of range gives NULL.
 * The names stay valid until the program ends. */
ARKPAIRS_EXPORT int ARKPairsGetNumPairs(void);
ARKPAIRS_EXPORT const char* ARKPairsGetPairName(int index);

/* 1 if selecting the pair brings its own interpolant, 0 if it keeps ARKODE's. */
ARKPAIRS_EXPORT int ARKPairsHasDenseOutput(const char* name);

/* The full name, without +steady, of the pair that an ARKStep or ERKStep integrator runs, or NULL
 * for none. */
ARKPAIRS_EXPORT const char* ARKPairsGetSelectedPair(void* arkode_mem);

/* The calls that reached the application's right-hand side since Create or ReInit. GetNumRhsEvals
 * and GetTimestepperStats give that count too. PrintAllStats does not: it also counts the calls
 * that arkpairs has answered. */
ARKPAIRS_EXPORT int ARKPairsGetNumRhsCalls(void* arkode_mem, long int* calls);

/* Registers a pair under a new name. `a` is stages by stages, by rows. `bhat` holds the embedded
 * weights, not their difference from b. `theta` is degree by stages, its row k the interpolant's
 * coefficients of theta^(k+1); pass 0 and NULL to have an interpolant derived. */
ARKPAIRS_EXPORT int ARKPairsRegisterArrays(const char* name, int stages, int order,
                                           int embedded_order, const sunrealtype* c,
                                           const sunrealtype* a, const sunrealtype* b,
                                           const sunrealtype* bhat, int degree,
                                           const sunrealtype* theta);

/* Registers the pair in a table file; with a NULL name, under the name that the file gives. */
ARKPAIRS_EXPORT int ARKPairsRegisterFile(const char* name, const char* path);

/* Registers the pair `base` under a new name, with its error estimate multiplied by `factor`. */
ARKPAIRS_EXPORT int ARKPairsRegisterScaled(const char* name, const char* base, sunrealtype factor);

/* What ARKPairsVerifyTable finds out about a table. R is the method's stability polynomial. */
typedef struct ARKPairsTableReport {
  /* The proved orders of b and of d, which may exceed the claims. Proofs end at order 14. The
   * embedded order is 0 for a table without an embedding. */
  int order;
  int embedded_order;
  /* The largest x with |R| <= 1 on all of [-x, 0], and the largest y with |R| <= 1 on all of
   * [-iy, iy]. Both are lengths, and so never negative. */
  double real_stability;
  double imaginary_stability;
  /* The 2-norm of the method's error coefficients of order `order` + 1. At order 14 these are not
   * computed, and it is 0. */
  double error_norm;
} ARKPairsTableReport;

/* Proves the orders of an explicit table, and fills the report. The entries must be right to the
 * precision of sunrealtype; in extended precision, that of a double passes with a warning.
 * Returns 0 if each row of A sums to its node, b and d have at least the orders q and p, and d
 * gives an error estimate. Otherwise it returns ARK_ILL_INPUT and still fills the report; the
 * message names the entry that is most likely wrong, if one or two explain the failure. A table
 * that is NULL or implicit, or has an entry that is not finite, fails with a report of zeros. */
ARKPAIRS_EXPORT int ARKPairsVerifyTable(ARKodeButcherTable table, ARKPairsTableReport* report);

/* Gives a serial vector, or the serial local part of an MPI+X vector, faster operations, which its
 * later clones inherit. Call it before creating the integrator. Returns 0 on success. */
ARKPAIRS_EXPORT int ARKPairsAccelerate(N_Vector v);

/* The message of this thread's latest failed call; empty if there has been none. */
ARKPAIRS_EXPORT const char* ARKPairsGetLastError(void);

#ifdef __cplusplus
}
#endif

#endif
