/* Preloaded, it makes SUNDIALS seem to be 5.8.0. */
#include <stdio.h>
#include <sundials/sundials_version.h>

int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int length) {
  *major = 5;
  *minor = 8;
  *patch = 0;
  return snprintf(label, (size_t)length, "%s", "");
}
