/* The ARKODE calls that arkpairs stands in for. ARKPairs_NAME takes the arguments of NAME, does
 * what arkpairs needs, and calls SUNDIALS. The drop-in and <arkpairs/redirect.h> both bind these.
 *
 * Each entry is X(return type, prefix, rest of the name, parameters, arguments). */
#ifndef ARKPAIRS_INTERCEPTED_H
#define ARKPAIRS_INTERCEPTED_H

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkpairs/export.h>

#define ARKPAIRS_SUNDIALS_AT_LEAST(major, minor) \
  (SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= (major)*100 + (minor))

#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 6)
#define ARKPAIRS_FROM_6_6(entries) entries
#else
#define ARKPAIRS_FROM_6_6(entries)
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 7)
#define ARKPAIRS_FROM_6_7(entries) entries
#else
#define ARKPAIRS_FROM_6_7(entries)
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)
#define ARKPAIRS_FROM_7_1(entries) entries
#define ARKPAIRS_BEFORE_7_1(entries)
#else
#define ARKPAIRS_FROM_7_1(entries)
#define ARKPAIRS_BEFORE_7_1(entries) entries
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
#define ARKPAIRS_FROM_7_2(entries) entries
#else
#define ARKPAIRS_FROM_7_2(entries)
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 3)
#define ARKPAIRS_FROM_7_3(entries) entries
#else
#define ARKPAIRS_FROM_7_3(entries)
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 5)
#define ARKPAIRS_FROM_7_5(entries) entries
#else
#define ARKPAIRS_FROM_7_5(entries)
#endif
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
#define ARKPAIRS_FROM_7_7(entries) entries
#else
#define ARKPAIRS_FROM_7_7(entries)
#endif
/* SUNDIALS 8 removes what 7 has deprecated. */
#if ARKPAIRS_SUNDIALS_AT_LEAST(8, 0)
#define ARKPAIRS_BEFORE_8(entries)
#else
#define ARKPAIRS_BEFORE_8(entries) entries
#endif

/* clang-format off */

#define ARKPAIRS_ADAPTIVITY_CALLS_OF(X, prefix)                                                    \
  X(int, prefix, SetAdaptivityMethod,                                                              \
    (void* mem, int imethod, int idefault, int pq, sunrealtype adapt_params[3]),                   \
    (mem, imethod, idefault, pq, adapt_params))                                                    \
  X(int, prefix, SetAdaptivityFn, (void* mem, ARKAdaptFn hfun, void* h_data), (mem, hfun, h_data))

#define ARKPAIRS_DEPRECATED_STEPPER_CALLS(X)                                                       \
  ARKPAIRS_ADAPTIVITY_CALLS_OF(X, ARKStep) ARKPAIRS_ADAPTIVITY_CALLS_OF(X, ERKStep)                \
  X(int, ARKStep, SetOptimalParams, (void* mem), (mem))                                            \
  X(int, ARKStep, GetNumRhsEvals, (void* mem, long int* nfe_evals, long int* nfi_evals),           \
    (mem, nfe_evals, nfi_evals))                                                                   \
  X(int, ERKStep, GetNumRhsEvals, (void* mem, long int* nfevals), (mem, nfevals))

/* Calls with one spelling. */
#define ARKPAIRS_STEPPER_CALLS(X)                                                                  \
  X(void*, ARKStep, Create,                                                                        \
    (ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0, SUNContext context),                   \
    (fe, fi, t0, y0, context))                                                                     \
  X(void*, ERKStep, Create, (ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context),         \
    (f, t0, y0, context))                                                                          \
  X(int, ARKStep, ReInit, (void* mem, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0),      \
    (mem, fe, fi, t0, y0))                                                                         \
  X(int, ERKStep, ReInit, (void* mem, ARKRhsFn f, sunrealtype t0, N_Vector y0), (mem, f, t0, y0))  \
  X(int, ARKStep, SetTableName, (void* mem, const char* itable, const char* etable),               \
    (mem, itable, etable))                                                                         \
  X(int, ERKStep, SetTableName, (void* mem, const char* etable), (mem, etable))                    \
  X(int, ARKStep, SetTableNum, (void* mem, ARKODE_DIRKTableID itable, ARKODE_ERKTableID etable),   \
    (mem, itable, etable))                                                                         \
  X(int, ERKStep, SetTableNum, (void* mem, ARKODE_ERKTableID etable), (mem, etable))               \
  X(int, ARKStep, SetTables,                                                                       \
    (void* mem, int q, int p, ARKodeButcherTable Bi, ARKodeButcherTable Be), (mem, q, p, Bi, Be))  \
  X(int, ERKStep, SetTable, (void* mem, ARKodeButcherTable B), (mem, B))                           \
  ARKPAIRS_BEFORE_8(ARKPAIRS_DEPRECATED_STEPPER_CALLS(X))                                          \
  ARKPAIRS_FROM_7_2(X(int, ARKode, GetNumRhsEvals,                                                 \
    (void* mem, int partition_index, long int* num_rhs_evals),                                     \
    (mem, partition_index, num_rhs_evals)))                                                        \
  X(int, ARKStep, GetTimestepperStats,                                                             \
    (void* mem, long int* expsteps, long int* accsteps, long int* attempts, long int* nfe_evals,   \
     long int* nfi_evals, long int* nlinsetups, long int* netfails),                               \
    (mem, expsteps, accsteps, attempts, nfe_evals, nfi_evals, nlinsetups, netfails))               \
  X(int, ERKStep, GetTimestepperStats,                                                             \
    (void* mem, long int* expsteps, long int* accsteps, long int* attempts, long int* nfevals,     \
     long int* netfails), (mem, expsteps, accsteps, attempts, nfevals, netfails))                  \
  X(int, ARKStep, SetExplicit, (void* mem), (mem))                                                 \
  X(int, ARKStep, SetImplicit, (void* mem), (mem))                                                 \
  X(int, ARKStep, SetImEx, (void* mem), (mem))                                                     \
  ARKPAIRS_FROM_7_3(X(int, ARKode, SetAdaptControllerByName, (void* mem, const char* cname),       \
    (mem, cname)))                                                                                 \
  ARKPAIRS_BEFORE_7_1(X(int, ARKStep, CreateMRIStepInnerStepper,                                   \
    (void* mem, MRIStepInnerStepper* stepper), (mem, stepper)))                                    \
  ARKPAIRS_FROM_7_3(X(int, ARKStep, CreateAdjointStepper,                                          \
    (void* mem, SUNAdjRhsFn fe, SUNAdjRhsFn fi, sunrealtype tf, N_Vector sf, SUNContext context,   \
     SUNAdjointStepper* stepper), (mem, fe, fi, tf, sf, context, stepper)))                        \
  ARKPAIRS_FROM_7_3(X(int, ERKStep, CreateAdjointStepper,                                          \
    (void* mem, SUNAdjRhsFn f, sunrealtype tf, N_Vector sf, SUNContext context,                    \
     SUNAdjointStepper* stepper), (mem, f, tf, sf, context, stepper)))                             \
  ARKPAIRS_FROM_7_2(X(int, ARKode, GetAccumulatedError, (void* mem, sunrealtype* accum_error),     \
    (mem, accum_error)))                                                                           \
  ARKPAIRS_FROM_7_7(X(int, ARKode, Init, (void* mem), (mem)))                                      \
  ARKPAIRS_FROM_7_7(X(int, ARKode, SetPreStepFn, (void* mem, ARKPreStepFn fn), (mem, fn)))         \
  ARKPAIRS_FROM_7_7(X(int, ARKode, SetPostStepFn, (void* mem, ARKPostStepFn fn), (mem, fn)))       \
  ARKPAIRS_FROM_7_7(X(int, ARKode, SetPreRhsFn, (void* mem, ARKPreRhsFn fn), (mem, fn)))           \
  ARKPAIRS_FROM_7_7(X(int, ARKode, GetStageIndex, (void* mem, int* stage, int* max_stages),        \
    (mem, stage, max_stages)))                                                                     \
  ARKPAIRS_FROM_7_5(X(int, ARKode, SetOptions,                                                     \
    (void* mem, const char* id, const char* file_name, int argc, char* argv[]),                    \
    (mem, id, file_name, argc, argv)))

#define ARKPAIRS_CALLS_OF(X, prefix)                                                               \
  X(int, prefix, Evolve,                                                                           \
    (void* mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask),                    \
    (mem, tout, yout, tret, itask))                                                                \
  X(int, prefix, GetDky, (void* mem, sunrealtype t, int k, N_Vector dky), (mem, t, k, dky))        \
  X(int, prefix, GetEstLocalErrors, (void* mem, N_Vector ele), (mem, ele))                         \
  X(int, prefix, Reset, (void* mem, sunrealtype tR, N_Vector yR), (mem, tR, yR))                   \
  X(int, prefix, Resize,                                                                           \
    (void* mem, N_Vector ynew, sunrealtype hscale, sunrealtype t0, ARKVecResizeFn resize,          \
     void* resize_data), (mem, ynew, hscale, t0, resize, resize_data))                             \
  X(void, prefix, Free, (void** mem), (mem))                                                       \
  X(int, prefix, RootInit, (void* mem, int nrtfn, ARKRootFn g), (mem, nrtfn, g))                   \
  X(int, prefix, SetRootDirection, (void* mem, int* rootdir), (mem, rootdir))                      \
  X(int, prefix, SetOrder, (void* mem, int maxord), (mem, maxord))                                 \
  X(int, prefix, SetDefaults, (void* mem), (mem))                                                  \
  X(int, prefix, SetStopTime, (void* mem, sunrealtype tstop), (mem, tstop))                        \
  X(int, prefix, SetFixedStep, (void* mem, sunrealtype hfixed), (mem, hfixed))                     \
  X(int, prefix, SetInitStep, (void* mem, sunrealtype hin), (mem, hin))                            \
  X(int, prefix, SetMaxErrTestFails, (void* mem, int maxnef), (mem, maxnef))                       \
  X(int, prefix, SetSafetyFactor, (void* mem, sunrealtype safety), (mem, safety))                  \
  X(int, prefix, SetErrorBias, (void* mem, sunrealtype bias), (mem, bias))                         \
  X(int, prefix, SetFixedStepBounds, (void* mem, sunrealtype lb, sunrealtype ub), (mem, lb, ub))   \
  ARKPAIRS_FROM_6_7(X(int, prefix, SetAdaptController, (void* mem, SUNAdaptController C),          \
    (mem, C)))                                                                                     \
  ARKPAIRS_FROM_6_7(X(int, prefix, SetAdaptivityAdjustment, (void* mem, int adjust),               \
    (mem, adjust)))                                                                                \
  ARKPAIRS_FROM_6_6(X(int, prefix, SetRelaxFn, (void* mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac),    \
    (mem, rfn, rjac)))                                                                             \
  X(int, prefix, SetPostprocessStepFn, (void* mem, ARKPostProcessFn ProcessStep),                  \
    (mem, ProcessStep))                                                                            \
  X(int, prefix, SetPostprocessStageFn, (void* mem, ARKPostProcessFn ProcessStage),                \
    (mem, ProcessStage))

#define ARKPAIRS_MASS_CALL_OF(X, prefix)                                                           \
  X(int, prefix, SetMassLinearSolver, (void* mem, SUNLinearSolver LS, SUNMatrix M, int time_dep),  \
    (mem, LS, M, time_dep))

/* Calls that SUNDIALS 7.1 and later spell with the prefix ARKode, and 8 only so. */
#define ARKPAIRS_SHARED_CALLS(X)                                                                   \
  ARKPAIRS_BEFORE_8(ARKPAIRS_CALLS_OF(X, ARKStep) ARKPAIRS_MASS_CALL_OF(X, ARKStep))               \
  ARKPAIRS_BEFORE_8(ARKPAIRS_CALLS_OF(X, ERKStep))                                                 \
  ARKPAIRS_FROM_7_1(ARKPAIRS_CALLS_OF(X, ARKode) ARKPAIRS_MASS_CALL_OF(X, ARKode))

/* clang-format on */

#ifdef __cplusplus
extern "C" {
#endif

#define ARKPAIRS_DECLARE(type, prefix, name, parameters, arguments) \
  ARKPAIRS_EXPORT type ARKPairs_##prefix##name parameters;
ARKPAIRS_STEPPER_CALLS(ARKPAIRS_DECLARE)
ARKPAIRS_SHARED_CALLS(ARKPAIRS_DECLARE)
#undef ARKPAIRS_DECLARE

#ifdef __cplusplus
}
#endif

#endif
