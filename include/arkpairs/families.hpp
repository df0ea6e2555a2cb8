// The paper's families by name: complete pairs from parameters, and the type of a given pair.
#pragma once

#include <arkpairs/order.hpp>
#include <arkpairs/tableau.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arkpairs {

enum class FamilyId { kA, kB, kC, kAPrime, kBPrime, kBPrimeC3Zero, kBPrimeC3C2 };

struct Family {
  FamilyId id;
  std::string name;
  std::vector<std::string> parameters;  ///< The parameters' names, in the order of passing.
};

const std::vector<Family>& families();

/// Letter case is ignored, and A' and B' mean AP and BP. Throws Error.
const Family& find_family(std::string_view name);

/// Which c5 of type B' to take.
enum class Root { kLeastError, kLower, kUpper };

/// The method of order 5 alone, in floating point. Throws Error as generate_pair does.
Tableau<double> approximate_member(const Family& family, const Vector<double>& parameters);

/// A pair in FSAL form, with its interpolant and with an estimator of about Dormand-Prince's norm.
/// It is exact, or has 50 digits where c5 is irrational. Throws Error at a singular point.
Pair generate_pair(const Family& family, const Vector<Rational>& parameters,
                   Root root = Root::kLeastError);

/// A, B, C, A' or B'; "exceptional" for a (4,5) pair of this size that is in no family; nothing
/// for any other table.
std::optional<std::string> classify(const Pair& pair, const Proof& proof);

}  // namespace arkpairs
