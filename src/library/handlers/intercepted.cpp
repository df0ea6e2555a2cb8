// Defines the functions of <arkpairs/intercepted.h> by their handlers.
#include <arkpairs/intercepted.h>

#include "library/handlers/controller.hpp"
#include "library/handlers/life_cycle.hpp"
#include "library/handlers/results.hpp"
#include "library/handlers/settings.hpp"
#include "library/handlers/statistics.hpp"
#include "library/handlers/tables.hpp"
#include "library/next_symbol.hpp"

#define ARKPAIRS_SPREAD(...) __VA_ARGS__

#define ARKPAIRS_DEFINE_STEPPER_CALL(type, prefix, name, parameters, arguments) \
  type ARKPairs_##prefix##name parameters {                                     \
    return arkpairs::handlers::prefix##name(ARKPAIRS_REAL(prefix##name),        \
                                            ARKPAIRS_SPREAD arguments);         \
  }
ARKPAIRS_STEPPER_CALLS(ARKPAIRS_DEFINE_STEPPER_CALL)

// The old spellings only forward to the new, so going there directly handles each call once.
#define ARKPAIRS_DEFINE_SHARED_CALL(type, prefix, name, parameters, arguments)          \
  type ARKPairs_##prefix##name parameters {                                             \
    return arkpairs::handlers::name(ARKPAIRS_REAL(ARKPAIRS_CURRENT_NAME(prefix, name)), \
                                    ARKPAIRS_SPREAD arguments);                         \
  }
ARKPAIRS_SHARED_CALLS(ARKPAIRS_DEFINE_SHARED_CALL)
