// The forms of `show --format` besides .rk. Applications need neither, so they are not in the
// library.
#pragma once

#include <arkpairs/order.hpp>
#include <string>

namespace arkpairs {

/// The arrays that ARKodeButcherTable_Create takes, and a function that calls it. The proof gives
/// the orders that the pair does not claim.
std::string format_c_arrays(const Pair& pair, const Proof& proof);

/// An array for math mode, which parse_pair reads back to the same pair.
std::string format_latex(const Pair& pair);

}  // namespace arkpairs
