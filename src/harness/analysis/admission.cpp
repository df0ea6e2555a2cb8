#include <arkpairs/admission.hpp>

#include <arkpairs/error.hpp>
#include <arkpairs/interpolant.hpp>
#include <arkpairs/order.hpp>
#include <cfloat>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

/// Whether ARKODE can use the pair's interpolant. It interpolates with a C1 quartic for a method of
/// order 5, and with a quintic for any higher.
bool interpolant_suits_arkode(const Pair& pair) {
  const int degree = std::min(pair.claimed_order.value() - 1, 5);
  if (degree < 4 || pair.tableau.theta.empty()) return false;
  const InterpolantProof dense = prove(pair).interpolant.value();
  return dense.degree == degree && dense.proved.order >= degree && dense.differentiable;
}

std::pair<int, int> orders_of(const Proof& proof) {
  return {proof.method.order, proof.embedding ? proof.embedding->order : 0};
}

}  // namespace

Proof prove_for_use(Pair& pair, int working_digits) {
  Proof proof = prove(pair);
  const bool holds = proof.broken_claims.empty();
  if (!holds || proof.close_residual) {
    // The entries may be fractions that approximate irrational numbers, or show more digits than
    // are good. An interpolant that is derived from them magnifies their residuals, so even a pair
    // whose claims hold narrowly is given the wider tolerance.
    Pair rounded = pair;
    rounded.digits = holds ? std::max(working_digits, DBL_DIG) : working_digits;
    rounded.written_digits = 0;
    rounded.holds_floats = false;
    Proof wider = prove(rounded);
    if (wider.broken_claims.empty() && (!holds || orders_of(wider) == orders_of(proof))) {
      pair = std::move(rounded);
      proof = std::move(wider);
    }
  }
  return proof.broken_claims.empty() && proof.warnings.empty() ? proof : diagnose(pair);
}

Pair admit(Pair pair, int working_digits) {
  require_well_formed(pair.tableau);
  pair.holds_floats = false;  // A derived interpolant needs the wider tolerance of `digits`.
  if (pair.tableau.bhat.empty()) {
    throw Error("the table has no embedding, which ARKODE needs to choose step sizes");
  }
  const Proof proof = prove_for_use(pair, working_digits);
  if (!proof.broken_claims.empty()) throw Error(join(proof.broken_claims, "; "));
  pair.warnings.insert(pair.warnings.end(), proof.warnings.begin(), proof.warnings.end());
  if (!pair.claimed_order) pair.claimed_order = proof.method.order;
  if (pair.claimed_embedded_order.value_or(0) == 0) {
    pair.claimed_embedded_order = proof.embedding->order;
  }

  pair = complete_pair(std::move(pair), proof);
  if (pair.tableau.stages() > kMaxStages) {
    throw Error("with its FSAL stage the table has more than " + std::to_string(kMaxStages) +
                " stages");
  }
  if (interpolant_suits_arkode(pair)) return pair;
  pair.tableau.theta.clear();
  if (!proof.interpolant || pair.claimed_order < 6) return pair;
  // ARKODE cannot use the table's own interpolant, but a derived one may suit it.
  pair = complete_pair(pair, prove(pair));
  if (!interpolant_suits_arkode(pair)) pair.tableau.theta.clear();
  return pair;
}

}  // namespace arkpairs
