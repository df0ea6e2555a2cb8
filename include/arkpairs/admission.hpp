// The check that a user's pair passes before it may be selected.
#pragma once

#include <arkpairs/order.hpp>
#include <arkpairs/tableau.hpp>

namespace arkpairs {

/// Proves the pair as diagnose does, but also passes one whose claims hold only to
/// `working_digits`. The digits of such a pair are set to that number.
Proof prove_for_use(Pair& pair, int working_digits);

/// The pair in the form of a catalogue entry: FSAL, with its orders stated, and with `theta` rows
/// only if they are a C1 quartic or quintic that ARKODE can reproduce. Residuals that rounding to
/// `working_digits` would cause anyway are allowed. Throws Error with the reasons.
Pair admit(Pair pair, int working_digits);

}  // namespace arkpairs
