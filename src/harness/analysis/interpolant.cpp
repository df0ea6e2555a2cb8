// Every C1 quartic is the cubic Hermite plus theta^2 (1 - theta)^2 h sum_j w_j F_j. It has order 4
// when w . Phi(t) is 0 for the trees up to order 3 and 1/t! for those of order 4. That leaves w
// free along a null space, and the free part is chosen for the least peak error of order 5.
//
// A C1 quintic has w + theta v in place of w. For order 5 it also needs w . Phi(t) = 2/t! and
// v . Phi(t) = 1/t! for the trees of order 5, and v . Phi(t) = 0 for those below.
#include <arkpairs/interpolant.hpp>

#include <arkpairs/linear.hpp>
#include <arkpairs/trees.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstdint>

#include "harness/analysis/precision.hpp"

namespace arkpairs {
namespace {

template <class Function>
std::pair<double, double> minimum_between(const Function& function, double low, double high) {
  std::uintmax_t iterations = 200;
  return boost::math::tools::brent_find_minima(function, low, high, 24, iterations);
}

/// For each tree of one order, the error coefficient as a polynomial in theta, from theta^1 up.
class InterpolantError {
 public:
  InterpolantError(ElementaryWeights<Wide>& phi, const Matrix<Wide>& theta, int order) {
    for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
      const RootedTree& shape = rooted_trees()[tree];
      Vector<Wide> terms = multiply(theta, phi(tree));
      terms.resize(std::max(terms.size(), static_cast<std::size_t>(order)), Wide(0));
      terms[static_cast<std::size_t>(order) - 1] -= fraction<Wide>(1, shape.density);
      for (Wide& term : terms) term /= shape.symmetry;
      polynomials_.push_back(vector_cast<double>(terms));
    }
  }

  double peak() const {
    constexpr int kSamples = 64;
    int highest = 1;
    for (int i = 2; i <= kSamples; ++i) {
      if (norm(1.0 * i / kSamples) > norm(1.0 * highest / kSamples)) highest = i;
    }
    const auto depth = [this](double theta) { return -norm(theta); };
    const double high = std::min(1.0, (highest + 1.0) / kSamples);
    return -minimum_between(depth, (highest - 1.0) / kSamples, high).second;
  }

 private:
  double norm(double theta) const {
    double sum = 0;
    for (const Vector<double>& terms : polynomials_) {
      double value = 0;
      for (auto term = terms.rbegin(); term != terms.rend(); ++term)
        value = (value + *term) * theta;
      sum += value * value;
    }
    return std::sqrt(sum);
  }

  Matrix<double> polynomials_;
};

/// The `theta` rows of the cubic Hermite interpolant plus theta^2 (1 - theta)^2 w.
template <class T>
Matrix<T> quartic_rows(const Vector<T>& b, const Vector<T>& w) {
  const Vector<T> zeros(b.size(), T(0));
  Matrix<T> rows{zeros, add_multiple(w, T(3), b),
                 add_multiple(zeros, T(-2), add_multiple(w, T(1), b)), w};
  rows[0].front() += 1;  // theta (1 - theta)^2 F_1
  rows[1].front() -= 2;
  rows[2].front() += 1;
  rows[1].back() -= 1;  // -theta^2 (1 - theta) F_s
  rows[2].back() += 1;
  return rows;
}

/// How far to go along each null vector. The error of a tree of order 5 is
/// theta^2 (1 - theta)^2 (w . Phi - (theta + 2) / t!) / sigma, so the minimax choice is the
/// least-squares one for some theta, and a search in that one variable finds it.
Vector<Rational> least_error_steps(const Tableau<Wide>& tableau, const Vector<Wide>& particular,
                                   const Matrix<Wide>& directions, double negligible) {
  ElementaryWeights<Wide> phi(tableau.a);
  Matrix<Wide> scaled_phi;
  Vector<Wide> exact;
  for (std::size_t tree = first_tree(5); tree < first_tree(6); ++tree) {
    const RootedTree& shape = rooted_trees()[tree];
    scaled_phi.push_back(add_multiple(Vector<Wide>(tableau.stages(), Wide(0)),
                                      fraction<Wide>(1, shape.symmetry), phi(tree)));
    exact.push_back(fraction<Wide>(1, shape.density * shape.symmetry));
  }
  Matrix<Wide> effects;
  for (const Vector<Wide>& direction : directions) {
    effects.push_back(multiply(scaled_phi, direction));
  }
  Matrix<Wide> gram;
  for (const Vector<Wide>& effect : effects) gram.push_back(multiply(effects, effect));
  const Wide weakest = std::max(negligible * negligible, 1e-60);
  const auto fit = [&](const Vector<Wide>& target) {
    return solve_linear(gram, multiply(effects, target), weakest).particular;
  };
  const Vector<Wide> per_theta = fit(exact);
  const Vector<Wide> offset = fit(multiply(scaled_phi, particular));
  const auto steps_for = [&](double theta) {
    const Vector<Wide> zeros(offset.size(), Wide(0));
    return add_multiple(add_multiple(zeros, Wide(theta + 2), per_theta), Wide(-1), offset);
  };
  const auto peak_for = [&](double theta) {
    Vector<Wide> w = particular;
    const Vector<Wide> steps = steps_for(theta);
    for (std::size_t k = 0; k < steps.size(); ++k) w = add_multiple(w, steps[k], directions[k]);
    return InterpolantError(phi, quartic_rows(tableau.b, w), 5).peak();
  };
  const auto [theta, peak] = minimum_between(peak_for, 0.0, 1.0);

  // The steps are rounded to short fractions, at a cost of about 1e-4 of the peak.
  Vector<Rational> steps = vector_cast<Rational>(vector_cast<double>(steps_for(theta)));
  for (std::size_t k = 0; k < steps.size(); ++k) {
    if (steps[k] == 0) continue;
    const double effect = std::sqrt(number_cast<double>(gram[k][k]));
    steps[k] = simplest_near(steps[k], Rational(16e-4 * peak / effect));
  }
  return steps;
}

/// The weights whose product with Phi(t) is multiples[|t| - 1] / t!, for every order listed.
template <class T>
std::optional<LinearSolution<T>> solve_conditions(const Tableau<Rational>& pair,
                                                  const std::vector<int>& multiples,
                                                  double tolerance) {
  ElementaryWeights<T> phi(pair.cast<T>().a);
  Matrix<T> conditions;
  Vector<T> values;
  for (std::size_t tree = 0; tree < first_tree(static_cast<int>(multiples.size()) + 1); ++tree) {
    const RootedTree& shape = rooted_trees()[tree];
    conditions.push_back(phi(tree));
    values.push_back(
        fraction<T>(multiples[static_cast<std::size_t>(shape.order) - 1], shape.density));
  }
  LinearSolution<T> solution = solve_linear(conditions, values, T(tolerance));
  if (solution.mismatch > T(100 * tolerance)) return std::nullopt;
  return solution;
}

template <class T>
Vector<Rational> without_noise(Vector<T> weights, double tolerance) {
  for (T& entry : weights) {
    if (magnitude(entry) <= T(tolerance / 100)) entry = 0;
  }
  return vector_cast<Rational>(weights);
}

template <class T>
std::optional<Matrix<Rational>> derive_quartic(const Tableau<Rational>& pair, double tolerance) {
  const std::optional<LinearSolution<T>> solved =
      solve_conditions<T>(pair, {0, 0, 0, 1}, tolerance);
  if (!solved) return std::nullopt;
  const LinearSolution<T>& solution = *solved;
  Vector<T> w = solution.particular;
  if (!solution.null_space.empty()) {
    Matrix<Wide> directions;
    for (const Vector<T>& row : solution.null_space) directions.push_back(vector_cast<Wide>(row));
    const Vector<Rational> steps =
        least_error_steps(pair.cast<Wide>(), vector_cast<Wide>(w), directions, tolerance);
    for (std::size_t k = 0; k < steps.size(); ++k) {
      w = add_multiple(w, number_cast<T>(steps[k]), solution.null_space[k]);
    }
  }
  return quartic_rows(pair.b, without_noise(w, tolerance));
}

/// The solution that comes nearest to `target` / t! on the trees of order 6. A small penalty on its
/// size settles the directions that those trees do not see.
template <class T>
Vector<T> fit_order_6(const Tableau<Rational>& pair, const LinearSolution<T>& solution,
                      const Wide& target) {
  Vector<T> weights = solution.particular;
  if (solution.null_space.empty()) return weights;
  ElementaryWeights<Wide> phi(pair.cast<Wide>().a);
  const auto residuals = [&phi](const Vector<T>& given, const Wide& aim) {
    const Vector<Wide> x = vector_cast<Wide>(given);
    Vector<Wide> all = add_multiple(Vector<Wide>(x.size(), Wide(0)), Wide(1e-5), x);
    for (std::size_t tree = first_tree(6); tree < first_tree(7); ++tree) {
      const RootedTree& shape = rooted_trees()[tree];
      all.push_back((dot(x, phi(tree)) - aim / shape.density) / shape.symmetry);
    }
    return all;
  };
  Matrix<Wide> effects;
  for (const Vector<T>& direction : solution.null_space) effects.push_back(residuals(direction, 0));
  Matrix<Wide> gram;
  for (const Vector<Wide>& effect : effects) gram.push_back(multiply(effects, effect));
  const Vector<Wide> steps =
      solve_linear(gram, multiply(effects, residuals(weights, target)), Wide(0)).particular;
  for (std::size_t k = 0; k < steps.size(); ++k) {
    const Rational step = simplest_near(Rational(number_cast<double>(steps[k])), Rational(1e-6));
    weights = add_multiple(weights, T(-number_cast<T>(step)), solution.null_space[k]);
  }
  return weights;
}

/// The error of a tree of order 6 is theta^2 (1 - theta)^2 ((w + theta v) . Phi - q / t!) / sigma
/// with q = theta^2 + 2 theta + 3. In the mean square the nearest line to q is 61/22 + 3 theta.
template <class T>
std::optional<Matrix<Rational>> derive_quintic(const Tableau<Rational>& pair, double tolerance) {
  const auto constant = solve_conditions<T>(pair, {0, 0, 0, 1, 2}, tolerance);
  const auto linear = solve_conditions<T>(pair, {0, 0, 0, 0, 1}, tolerance);
  if (!constant || !linear) return std::nullopt;
  Matrix<Rational> rows = quartic_rows(
      pair.b, without_noise(fit_order_6(pair, *constant, fraction<Wide>(61, 22)), tolerance));
  const Vector<Rational> v = without_noise(fit_order_6(pair, *linear, Wide(3)), tolerance);
  rows[2] = add_multiple(rows[2], Rational(1), v);  // theta^3 (1 - theta)^2
  rows[3] = add_multiple(rows[3], Rational(-2), v);
  rows.push_back(v);
  return rows;
}

}  // namespace

std::optional<Matrix<Rational>> derive_interpolant(const Tableau<Rational>& tableau,
                                                   double tolerance) {
  return tolerance == 0 ? derive_quartic<Rational>(tableau, 0)
                        : derive_quartic<Wide>(tableau, tolerance);
}

std::optional<Matrix<Rational>> derive_quintic_interpolant(const Tableau<Rational>& tableau,
                                                           double tolerance) {
  return tolerance == 0 ? derive_quintic<Rational>(tableau, 0)
                        : derive_quintic<Wide>(tableau, tolerance);
}

double peak_interpolant_error(const Tableau<Rational>& tableau, int order) {
  const Tableau<Wide> wide = tableau.cast<Wide>();
  ElementaryWeights<Wide> phi(wide.a);
  return InterpolantError(phi, wide.theta, order).peak();
}

Pair complete_pair(Pair pair, const Proof& proof) {
  Tableau<Rational>& tableau = pair.tableau;
  if (proof.fsal && tableau.b.back() == 0) {
    tableau.a.back() = tableau.b;  // The last row and b may have been rounded differently.
    tableau.c.back() = 1;
  } else {
    tableau = append_fsal_stage(tableau);
  }
  const int order = pair.claimed_order.value_or(proof.method.order);
  if (!tableau.theta.empty() || order < 5) return pair;
  const auto derive = order == 5 ? derive_interpolant : derive_quintic_interpolant;
  tableau.theta = derive(tableau, proof.tolerance).value_or(Matrix<Rational>());
  if (proof.tolerance == 0) return pair;
  const int digits = pair.digits == 0 ? kMostDigitsJudged : pair.digits;
  for (Vector<Rational>& row : tableau.theta) {
    for (Rational& entry : row) entry = round_to_digits(entry, digits);
  }
  return pair;
}

}  // namespace arkpairs
