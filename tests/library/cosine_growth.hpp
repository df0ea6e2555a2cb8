#pragma once

#include <nvector/nvector_serial.h>

#include <cmath>

/// y' = y cos t, solved by exp(sin t). The user data is a count of the calls.
inline int cosine_growth(sunrealtype t, N_Vector y, N_Vector ydot, void* calls) {
  ++*static_cast<long*>(calls);
  NV_Ith_S(ydot, 0) = NV_Ith_S(y, 0) * std::cos(t);
  return 0;
}
