/* With -DARKODE, a mock of another SUNDIALS: its release is MAJOR.MINOR, and its types are REAL and
 * INDEX. Without, a program or plug-in that fails unless it reaches that mock, both through names
 * that the drop-in has and through others. */
#include <stdio.h>

#ifndef REAL
#define REAL double
#define INDEX long
#define MAJOR 99
#define MINOR 8
#endif

int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int length);
void* ERKStepCreate(void* f, REAL t0, void* y0, void* context);
int ERKStepSetOrder(void* mem, int order);
int ERKStepSetFixedStepBounds(void* mem, REAL lower, REAL upper);

#ifdef ARKODE
static int memory;
static REAL weights[] = {0.5, 0.5};
static struct {
  int q, p, stages;
  REAL **A, *c, *b, *d;
} table = {2, 1, 2, NULL, NULL, weights, NULL};

void* ARKodeButcherTable_Alloc(void) { return NULL; }
void* ARKodeButcherTable_LoadERK(void) { return &table; }
INDEX SUNDlsMat_denseGETRF(REAL** columns, INDEX rows, INDEX count, INDEX* pivots) {
  if (rows == 1 && count == 1) pivots[0] = 0;
  return columns[0][0] == 0;
}
void ARKodeButcherTable_Free(void) {}
int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int length) {
  return *major = MAJOR, *minor = MINOR, *patch = 7, snprintf(label, (size_t)length, "%s", "");
}
void* ERKStepCreate(void* f, REAL t0, void* y0, void* context) {
  return f == NULL && t0 == 2 && y0 == context ? &memory : NULL;
}
int ERKStepSetOrder(void* mem, int order) { return mem == &memory ? order : -1; }
int ERKStepSetFixedStepBounds(void* mem, REAL lower, REAL upper) {
  return mem == &memory && lower == (REAL)1 / 3 && upper == (REAL)7 / 3 ? 0 : -1;
}
#else
static void* kept;

/* Optimised, this is a tail call, so that the drop-in sees the host as its caller. */
int later(void) { return ERKStepSetFixedStepBounds(kept, (REAL)1 / 3, (REAL)7 / 3); }

int main(void) {
  int version[3] = {0};
  char label[8];
  SUNDIALSGetVersionNumber(version, version + 1, version + 2, label, sizeof label);
  kept = ERKStepCreate(NULL, 2, NULL, NULL);
  const int order = ERKStepSetOrder(kept, 3);
  printf("release %d, order %d\n", version[0], order);
  return version[0] != MAJOR || order != 3 || later() != 0;
}
#endif
