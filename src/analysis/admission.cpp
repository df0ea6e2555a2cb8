#include <arkpairs/admission.hpp>

#include <arkpairs/error.hpp>
#include <arkpairs/interpolant.hpp>
#include <arkpairs/order.hpp>

#include "tableau/text.hpp"

namespace arkpairs {

Pair admit(Pair pair, int working_digits) {
  require_well_formed(pair.tableau);
  if (pair.tableau.bhat.empty()) {
    throw Error("the table has no embedding, which ARKODE needs to choose step sizes");
  }
  const auto prove_at_working_precision = [working_digits](Pair rounded) {
    if (rounded.digits == 0 || rounded.digits > working_digits) rounded.digits = working_digits;
    return prove(rounded);
  };
  Proof proof = prove(pair);
  if (!proof.broken_claims.empty()) {
    // Fractions that approximate irrational entries, or doubles printed with excess digits.
    if (!prove_at_working_precision(pair).broken_claims.empty()) {
      throw Error(join(proof.broken_claims, "; "));
    }
    pair.digits = working_digits;
    proof = prove(pair);
  }
  if (!pair.claimed_order) pair.claimed_order = proof.method.order;
  if (pair.claimed_embedded_order.value_or(0) == 0) {
    pair.claimed_embedded_order = proof.embedding->order;
  }

  pair = complete_pair(std::move(pair), proof);
  if (pair.tableau.stages() > kMaxStages) {
    throw Error("with its FSAL stage the table has more than " + std::to_string(kMaxStages) +
                " stages");
  }
  // ARKODE interpolates with a C1 quartic only for a method of order 5.
  const std::optional<InterpolantProof> dense = prove(pair).interpolant;
  if (pair.claimed_order != 5 || !dense || dense->degree != 4 || dense->proved.order < 4 ||
      !dense->differentiable) {
    pair.tableau.theta.clear();
  }
  return pair;
}

}  // namespace arkpairs
