// Finds a pair's family by the conditions with which Section 3 of the paper defines the families.
#include <arkpairs/families.hpp>
#include <arkpairs/family_formulas.hpp>

namespace arkpairs {

std::optional<std::string> classify(const Pair& pair, const Proof& proof) {
  const std::size_t fsal_stages = pair.tableau.stages() + (proof.fsal ? 0 : 1);
  if (fsal_stages != 7 || !proof.row_sums || proof.method.order != 5 || !proof.embedding ||
      proof.embedding->order != 4) {
    return std::nullopt;
  }
  Tableau<Wide> tableau = pair.tableau.cast<Wide>();
  if (!proof.fsal) tableau = append_fsal_stage(tableau);
  const Wide tolerance = std::max(proof.tolerance, 1e-100);
  const auto vanishes = [&tolerance](const Wide& value) { return magnitude(value) <= tolerance; };

  const std::string exceptional = "exceptional";
  for (std::size_t i = 1; i < 6; ++i) {
    if (vanishes(tableau.a[i][i - 1])) return exceptional;
  }
  const Vector<Wide>& c = tableau.c;
  const Wide cp3 = tableau.a[2][1] * c[1];
  const bool simplifying = vanishes(cp3 - c[2] * c[2] / 2);
  if (!vanishes(tableau.difference().back())) {
    if (!vanishes(c[5] - 1)) return exceptional;
    return simplifying ? "A'" : "B'";
  }
  if (simplifying) return "A";
  if (!vanishes(construction::radau_quadratic(c[1])) && vanishes(cp3 - type_b_cp(c[1], c[2])))
    return "B";
  if (vanishes(evaluate_quadratic(type_c_polynomial(c[1], c[2], c[4], c[5]), cp3))) return "C";
  return exceptional;
}

}  // namespace arkpairs
