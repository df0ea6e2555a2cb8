// C1 quartic interpolants of order 4, and the form in which ARKODE runs a pair.
#pragma once

#include <arkpairs/order.hpp>
#include <arkpairs/tableau.hpp>
#include <optional>

namespace arkpairs {

/// The `theta` rows of the interpolant with the least peak error, if the tableau has any of
/// order 4. The tableau must be FSAL and of order 4 at least, both to within `tolerance`.
std::optional<Matrix<Rational>> derive_interpolant(const Tableau<Rational>& tableau,
                                                   double tolerance);

/// The largest, over theta in [0, 1], of the interpolant's error norm of the given order.
double peak_interpolant_error(const Tableau<Rational>& tableau, int order);

/// The pair in FSAL form, with an interpolant derived if it is of order 5 and has none.
Pair complete_pair(Pair pair, const Proof& proof);

}  // namespace arkpairs
