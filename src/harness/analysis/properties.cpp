#include <arkpairs/properties.hpp>

#include <arkpairs/catalogue.hpp>
#include <arkpairs/interpolant.hpp>
#include <arkpairs/norms.hpp>
#include <arkpairs/stability.hpp>

namespace arkpairs {
namespace {

/// A c^(k-1) - c^k / k, the defect of each stage in the condition C(k).
Vector<Wide> stage_defects(const Tableau<Wide>& tableau, int k) {
  Vector<Wide> power(tableau.stages(), Wide(1));
  for (int i = 1; i < k; ++i) power = componentwise_product(power, tableau.c);
  return add_multiple(multiply(tableau.a, power), fraction<Wide>(-1, k),
                      componentwise_product(power, tableau.c));
}

Vector<Wide> d1_defects(const Tableau<Wide>& tableau) {
  Vector<Wide> defects =
      add_multiple(componentwise_product(tableau.b, tableau.c), Wide(-1), tableau.b);
  for (std::size_t i = 0; i < tableau.stages(); ++i) {
    defects = add_multiple(defects, tableau.b[i], tableau.a[i]);
  }
  return defects;
}

/// The values of `norm(order)` for the two orders above `proved`.
template <class Function>
std::vector<Norm> leading_norms(int proved, const Function& norm) {
  std::vector<Norm> norms;
  for (int order = proved + 1; order <= std::min(proved + 2, kMaxTreeOrder); ++order) {
    norms.push_back({order, norm(order)});
  }
  return norms;
}

/// The last power up to which R(z) matches exp(z), which may be beyond the order of the weights.
/// Rounding leaves noise in those terms, and its sign must not decide the imaginary interval.
int linear_order(const Vector<Wide>& polynomial, int order, double tolerance) {
  Wide factorial = 1;
  for (std::size_t k = 1; k < polynomial.size(); ++k) {
    factorial *= Wide(k);
    if (static_cast<int>(k) <= order) continue;
    if (magnitude(Wide(polynomial[k] * factorial - 1)) > tolerance) break;
    order = static_cast<int>(k);
  }
  return order;
}

Stability stability_of(const Pair& pair, const Matrix<Wide>& a, const Vector<Rational>& weights,
                       int order, double tolerance) {
  Stability stability;
  Vector<Wide> polynomial;
  // The fractions grow with every power of A, until they are slow to find and of no use to read.
  constexpr std::size_t kMostStagesInFractions = 16;
  if (tolerance == 0 && a.size() <= kMostStagesInFractions) {
    const Vector<Rational> fractions = stability_polynomial(pair.tableau.a, weights);
    for (const Rational& term : fractions) stability.exact_polynomial.push_back(term.str());
    polynomial = vector_cast<Wide>(fractions);
  } else {
    polynomial = stability_polynomial(a, vector_cast<Wide>(weights));
  }
  stability.polynomial = vector_cast<double>(polynomial);
  stability.real_interval = real_stability_interval(polynomial);
  stability.imaginary_interval =
      imaginary_stability_interval(polynomial, linear_order(polynomial, order, tolerance));
  return stability;
}

}  // namespace

double dormand_prince_estimator_norm() {
  static const double norm = [] {
    const Tableau<Wide> tableau = find_in_catalogue("DORMAND_PRINCE").value().tableau.cast<Wide>();
    ElementaryWeights<Wide> phi(tableau.a);
    return estimator_norm(phi, tableau.difference(), 5);
  }();
  return norm;
}

Properties compute_properties(const Pair& pair, const Proof& proof) {
  const Tableau<Wide> tableau = pair.tableau.cast<Wide>();
  const Wide negligible = proof.tolerance == 0 ? 1e-100 : proof.tolerance;
  ElementaryWeights<Wide> phi(tableau.a);
  Properties properties;

  while (properties.stage_order < proof.method.order &&
         max_magnitude(stage_defects(tableau, properties.stage_order + 1)) <= negligible) {
    ++properties.stage_order;
  }
  Vector<Wide> defects = stage_defects(tableau, 2);
  if (defects.size() > 1) defects[1] = 0;
  properties.simplifying_assumption = max_magnitude(defects) <= negligible;
  properties.d1 = max_magnitude(d1_defects(tableau)) <= negligible;
  properties.largest_coefficient = number_cast<double>(largest_coefficient(tableau));
  properties.least_weight = number_cast<double>(least_weight(tableau, negligible));

  properties.error_norms = leading_norms(
      proof.method.order, [&](int order) { return error_norm(phi, tableau.b, order); });
  properties.method =
      stability_of(pair, tableau.a, pair.tableau.b, proof.method.order, proof.tolerance);
  if (proof.embedding) {
    const int shared_order = std::min(proof.method.order, proof.embedding->order);
    properties.estimator_norms = leading_norms(
        shared_order, [&](int order) { return estimator_norm(phi, tableau.difference(), order); });
    if (shared_order == 4 && properties.estimator_norms.front().value > 0) {
      properties.dormand_prince_factor =
          dormand_prince_estimator_norm() / properties.estimator_norms.front().value;
    }
    properties.embedding =
        stability_of(pair, tableau.a, pair.tableau.bhat, proof.embedding->order, proof.tolerance);
  }
  if (proof.interpolant && proof.interpolant->proved.order < kMaxTreeOrder) {
    const int order = proof.interpolant->proved.order + 1;
    properties.interpolant_peak_error = Norm{order, peak_interpolant_error(pair.tableau, order)};
  }
  return properties;
}

}  // namespace arkpairs
