// Between exact pairs and ARKODE's tables.
#pragma once

#include <arkpairs/tableau.hpp>
#include <limits>

#include "library/methods/method.hpp"

namespace arkpairs {

/// The significant digits that sunrealtype can be trusted with.
inline constexpr int kWorkingDigits = std::numeric_limits<sunrealtype>::digits10;

/// Rounds each entry correctly. Throws Error for one that sunrealtype cannot hold.
ButcherTable to_butcher_table(const Tableau<Rational>& tableau, int order, int embedded_order);

/// The pair must be in the form that admit() returns.
Method to_method(const Pair& pair);

/// Throws Error for an entry that is not finite.
Vector<Rational> to_rationals(const sunrealtype* entries, std::size_t count);

/// An order below 1 counts as no claim. Throws Error for a table that lacks an array, has too few
/// or too many stages, or has an entry that is not finite.
Pair to_pair(ARKodeButcherTable table, const std::string& name);

}  // namespace arkpairs
