#pragma once

#include <sundials/sundials_types.h>

#include <algorithm>
#include <limits>

namespace arkpairs::trial {

/// The roundoff of the program's numbers or of the record's, whichever is larger.
inline constexpr double kPrecision = std::max<double>(std::numeric_limits<sunrealtype>::epsilon(),
                                                      std::numeric_limits<double>::epsilon());

}  // namespace arkpairs::trial
