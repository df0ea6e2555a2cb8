// Comes first in every test that takes the header route. ARKPAIRS_REAL still reaches SUNDIALS.
#pragma once

#include <arkpairs/intercepted.h>

#include "library/next_symbol.hpp"

#define KEEP_STOCK_FUNCTION(type, prefix, name, parameters, arguments) \
  inline const auto stock_ARKPairs_##prefix##name = &prefix##name;
ARKPAIRS_STEPPER_CALLS(KEEP_STOCK_FUNCTION)
ARKPAIRS_SHARED_CALLS(KEEP_STOCK_FUNCTION)

#include <arkpairs/redirect.h>

#undef ARKPAIRS_REAL
#define STOCK_FUNCTION(redirected_name) stock_##redirected_name
#define ARKPAIRS_REAL(name) STOCK_FUNCTION(name)
