/* Lets the short examples use the names of SUNDIALS 7.1 with older versions too. It has nothing to
 * do with arkpairs: an application keeps the names that it has. */
#ifndef ARKODE_NAMES_H
#define ARKODE_NAMES_H

#include <arkode/arkode_arkstep.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR < 701
#define ARKodeEvolve ARKStepEvolve
#define ARKodeFree ARKStepFree
#define ARKodeGetNumStepAttempts ARKStepGetNumStepAttempts
#define ARKodeReset ARKStepReset
#define ARKodeRootInit ARKStepRootInit
#define ARKodeSetRootDirection ARKStepSetRootDirection
#define ARKodeSetUserData ARKStepSetUserData
#define ARKodeSStolerances ARKStepSStolerances
#endif

#endif
