// C1 quartics of order 4 and quintics of order 5, and the form in which ARKODE runs a pair.
#pragma once

#include <arkpairs/order.hpp>
#include <arkpairs/tableau.hpp>
#include <optional>

namespace arkpairs {

/// The `theta` rows of the interpolant with the least peak error, if the tableau has any of
/// order 4. The tableau must be FSAL and of order 4 at least, both to within `tolerance`.
std::optional<Matrix<Rational>> derive_interpolant(const Tableau<Rational>& tableau,
                                                   double tolerance);

/// The `theta` rows of the interpolant of order 5 with the least mean square error, if there is
/// any. The tableau must be FSAL and of order 5 at least.
std::optional<Matrix<Rational>> derive_quintic_interpolant(const Tableau<Rational>& tableau,
                                                           double tolerance);

/// The largest, over theta in [0, 1], of the interpolant's error norm of the given order.
double peak_interpolant_error(const Tableau<Rational>& tableau, int order);

/// The pair in FSAL form, with an interpolant derived if it has none: a quartic for order 5, a
/// quintic for any higher.
Pair complete_pair(Pair pair, const Proof& proof);

}  // namespace arkpairs
