// Orders proved from rooted trees, and whether a pair is what it claims to be.
#pragma once

#include <arkpairs/tableau.hpp>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace arkpairs {

/// One tolerance for the whole pair. It is 0, and arithmetic exact, for a pair with exact entries;
/// for one rounded to n digits it is 10^(1-n) times the sizes of the weights and of A. The
/// conditions of a pair from a file each have their own instead, from the entries that enter them.
double default_tolerance(const Pair& pair);

struct FailedCondition {
  int order = 0;
  std::string tree;
  std::string formula;
  std::string residual;  ///< A fraction where that is exact and short, otherwise a decimal.
  int theta_power = 0;   ///< For an interpolant: the power of theta whose coefficient fails.

  std::string describe() const;
};

struct ProvedOrder {
  int order = 0;
  /// The worst condition of the next order; none if all hold up to kMaxTreeOrder.
  std::optional<FailedCondition> failure;
  bool doubted = false;  ///< The order is below its claim, or has drawn a warning.
};

struct InterpolantProof {
  ProvedOrder proved;
  int degree = 0;
  bool continuous = false;      ///< It ends at the step's end: beta(1) = b.
  bool differentiable = false;  ///< Its slope is f at both ends of the step as well.
};

struct Proof {
  /// The tolerance that was passed, or else default_tolerance, widened if close fractions need it.
  double tolerance = 0;
  bool row_sums = false;  ///< Every row of A sums to its node.
  bool fsal = false;
  ProvedOrder method;
  std::optional<ProvedOrder> embedding;
  std::optional<InterpolantProof> interpolant;
  std::vector<std::string> broken_claims;  ///< Empty if the pair is what it claims to be.
  std::vector<std::string> warnings = {};  ///< They concern unclaimed orders that seem too low.
  double largest_allowed = 0;  ///< The widest tolerance under which a condition was accepted.
  /// Set if the conditions miss, but by less than a double can show, as those of fractions that
  /// stand for irrational numbers do: the largest residual that was accepted.
  std::optional<double> close_residual = {};
};

/// Checks row sums, the claimed orders (1 without a claim), that the embedding differs from the
/// method, and that an interpolant ends at the step's end with order min(degree, order - 1).
/// Without a `tolerance`, fractions that miss by less than a double can show pass as close.
Proof prove(const Pair& pair, std::optional<double> tolerance = std::nullopt);

/// Proves the pair as prove does. If a change of one or two entries would mend the table, they are
/// named in one more broken claim, or in one more warning if no claim is broken.
Proof diagnose(const Pair& pair, std::optional<double> tolerance = std::nullopt);

/// Is called as a proof goes on, with the order at hand and the share of its trees that is done.
using ProofObserver = std::function<void(int order, double part)>;

Proof prove(const Pair& pair, std::optional<double> tolerance, const ProofObserver& observer);
Proof diagnose(const Pair& pair, std::optional<double> tolerance, const ProofObserver& observer);

}  // namespace arkpairs
