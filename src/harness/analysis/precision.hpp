// How far each entry of a file may be from the number that it stands for.
#pragma once

#include <limits>

#include "harness/analysis/entries.hpp"

namespace arkpairs {

/// No tolerance is wider than this, unless the user sets it.
inline constexpr double kLoosestTolerance = 1e-4;

/// More digits are not judged, which leaves Wide ten for its own rounding.
inline constexpr int kMostDigitsJudged = 110;

/// The largest residual of a table in close fractions, which are fractions that stand for
/// irrational numbers.
inline constexpr double kCloseResidual = std::numeric_limits<double>::epsilon();

/// Whether entries that count as exact may stand for irrational numbers. Decimals show their own
/// precision, so among them it takes a long fraction.
bool may_have_close_fractions(const Pair& pair);

/// Whether the pair holds floats, or came from a file with rounded entries and its digits were not
/// set since.
inline bool is_judged_by_entry(const Pair& pair) {
  return pair.holds_floats || (pair.digits > 0 && pair.digits == pair.written_digits);
}

/// One bound for each entry, laid out like a gradient. It follows from the values alone, so a table
/// is judged alike in every form:
/// - An integer, or a fraction that is no decimal, is exact.
/// - A long decimal may be off by a unit in its last place.
/// - A short one gets the last place that is usual in its part of the table, if that is finer.
/// - One that may be the print-out of a binary number gets at least that number's error.
/// In a pair that holds floats, every entry gets the error of a float.
Vector<double> rounding_errors(const Pair& pair);

/// The most that such errors change a condition, to first order.
double rounding_effect(const Vector<double>& gradient, const Vector<double>& errors);

}  // namespace arkpairs
