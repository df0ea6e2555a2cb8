#include <arkpairs/order.hpp>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <arkpairs/trees.hpp>
#include <cmath>

namespace arkpairs {
namespace {

constexpr int kMostDigitsJudged = 110;  // Leaves Wide ten digits for its own rounding.
constexpr double kLoosestTolerance = 1e-4;

/// Exact arithmetic takes minutes once the common denominator has thousands of digits.
bool suits_exact_arithmetic(const Tableau<Rational>& tableau) {
  constexpr unsigned kMostBits = 5000;
  Integer common = 1;
  const auto fits = [&common](const Vector<Rational>& row) {
    return std::all_of(row.begin(), row.end(), [&common](const Rational& entry) {
      const Integer bottom = denominator(entry);
      common *= bottom / gcd(bottom, Integer(common % bottom));
      return msb(common) < kMostBits;
    });
  };
  return fits(tableau.b) && fits(tableau.bhat) &&
         std::all_of(tableau.a.begin(), tableau.a.end(), fits) &&
         std::all_of(tableau.theta.begin(), tableau.theta.end(), fits);
}

double sum_of_magnitudes(const Vector<Rational>& row) {
  double sum = 0;
  for (const Rational& entry : row) sum += std::abs(number_cast<double>(entry));
  return sum;
}

template <class T>
std::string format_residual(const T& residual) {
  if constexpr (std::is_same_v<T, Rational>) {
    if (std::string exact = residual.str(); exact.size() <= 24) return exact;
  }
  return format_roughly(number_cast<Wide>(residual));
}

template <class T>
class Prover {
 public:
  Prover(const Pair& pair, double tolerance)
      : pair_(pair), tableau_(pair.tableau.cast<T>()), tolerance_(tolerance), phi_(tableau_.a) {
    proof_.tolerance = tolerance;
  }

  Proof run() {
    check_row_sums();
    proof_.fsal = agree(tableau_.a.back(), tableau_.b) && negligible(tableau_.c.back() - 1);
    proof_.method = prove_weights(tableau_.b);
    require_order("the method", proof_.method, pair_.claimed_order.value_or(1));
    check_embedding();
    if (!tableau_.theta.empty()) check_interpolant();
    return std::move(proof_);
  }

 private:
  bool negligible(const T& value) const { return magnitude(value) <= tolerance_; }

  bool agree(const Vector<T>& x, const Vector<T>& y) const {
    return negligible(max_magnitude(add_multiple(x, T(-1), y)));
  }

  /// `residual(tree)` gives a tree's residual and the power of theta that it belongs to.
  template <class Residual>
  ProvedOrder first_failure(const Residual& residual) const {
    for (int order = 1; order <= kMaxTreeOrder; ++order) {
      std::pair<T, int> worst{T(0), 0};
      std::size_t worst_tree = 0;
      for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
        std::pair<T, int> found = residual(tree);
        if (magnitude(found.first) <= magnitude(worst.first)) continue;
        worst = std::move(found);
        worst_tree = tree;
      }
      if (negligible(worst.first)) continue;
      return {order - 1, FailedCondition{order, tree_name(worst_tree), weight_formula(worst_tree),
                                         format_residual(worst.first), worst.second}};
    }
    return {kMaxTreeOrder, std::nullopt};
  }

  ProvedOrder prove_weights(const Vector<T>& weights) {
    return first_failure(
        [&](std::size_t tree) { return std::pair(phi_.residual(weights, tree), 0); });
  }

  /// beta(theta) . Phi(t) = theta^|t| / t!, power by power.
  std::pair<T, int> interpolant_residual(std::size_t tree) {
    const RootedTree& shape = rooted_trees()[tree];
    const int degree = static_cast<int>(tableau_.theta.size());
    std::pair<T, int> worst{T(0), 0};
    for (int power = 1; power <= std::max(degree, shape.order); ++power) {
      T residual = power == shape.order ? fraction<T>(-1, shape.density) : T(0);
      if (power <= degree) {
        residual += dot(tableau_.theta[static_cast<std::size_t>(power) - 1], phi_(tree));
      }
      if (magnitude(residual) > magnitude(worst.first)) worst = {residual, power};
    }
    return worst;
  }

  void require_order(const std::string& what, const ProvedOrder& proved, int claimed) {
    if (proved.order >= claimed) return;
    const std::string order = std::to_string(claimed);
    proof_.broken_claims.push_back(
        proved.failure ? what + " is not of order " + order + ": " + proved.failure->describe()
                       : what + " cannot be proved of order " + order + ": trees end at order " +
                             std::to_string(kMaxTreeOrder));
  }

  void check_row_sums() {
    const Vector<T> excess = add_multiple(phi_(first_tree(2)), T(-1), tableau_.c);
    proof_.row_sums = negligible(max_magnitude(excess));
    for (std::size_t i = 0; i < excess.size(); ++i) {
      if (negligible(excess[i])) continue;
      proof_.broken_claims.push_back("row " + std::to_string(i + 1) +
                                     " does not sum to its node: the sum is off by " +
                                     format_residual(excess[i]));
      return;
    }
  }

  void check_embedding() {
    if (tableau_.bhat.empty()) {
      if (pair_.claimed_embedded_order.value_or(0) > 0) {
        proof_.broken_claims.emplace_back(
            "an embedded order is claimed, but there is no embedding");
      }
      return;
    }
    proof_.embedding = prove_weights(tableau_.bhat);
    require_order("the embedded method", *proof_.embedding,
                  std::max(pair_.claimed_embedded_order.value_or(1), 1));
    // The weights then sum to 0 or to 2.
    if (negligible(phi_.residual(tableau_.bhat, 0) + (pair_.lists_bhat ? 1 : -1))) {
      proof_.broken_claims.emplace_back(
          pair_.lists_bhat ? "bhat sums to 0, like a difference of weights: label it d"
                           : "d sums to 1, like a row of weights: label it bhat");
    }
    if (estimate_vanishes()) {
      proof_.broken_claims.emplace_back(
          "the embedded method has the same leading error as the method, so it estimates nothing");
    }
  }

  bool estimate_vanishes() {
    const int order = std::min({proof_.method.order, proof_.embedding->order, kMaxTreeOrder - 1});
    const Vector<T> difference = tableau_.difference();
    for (std::size_t tree = 0; tree < first_tree(order + 2); ++tree) {
      if (!negligible(dot(difference, phi_(tree)))) return false;
    }
    return true;
  }

  void check_interpolant() {
    InterpolantProof& result = proof_.interpolant.emplace();
    result.degree = static_cast<int>(tableau_.theta.size());
    result.proved = first_failure([this](std::size_t tree) { return interpolant_residual(tree); });

    const Vector<T> zeros(tableau_.stages(), T(0));
    Vector<T> at_end = zeros;
    for (const Vector<T>& row : tableau_.theta) at_end = add_multiple(at_end, T(1), row);
    Vector<T> first_stage = zeros;
    Vector<T> last_stage = zeros;
    first_stage.front() = last_stage.back() = 1;
    result.continuous = agree(at_end, tableau_.b);
    result.differentiable = result.continuous && proof_.fsal &&
                            agree(tableau_.slope_weights(0), first_stage) &&
                            agree(tableau_.slope_weights(1), last_stage);

    if (!result.continuous) {
      proof_.broken_claims.emplace_back(
          "the interpolant is not continuous: its rows do not sum to b");
    }
    const int order = pair_.claimed_order.value_or(proof_.method.order);
    require_order("the interpolant", result.proved, std::min(result.degree, order - 1));
  }

  const Pair& pair_;
  Tableau<T> tableau_;
  T tolerance_;
  ElementaryWeights<T> phi_;
  Proof proof_;
};

}  // namespace

double default_tolerance(const Pair& pair) {
  const Tableau<Rational>& tableau = pair.tableau;
  if (pair.digits == 0 && suits_exact_arithmetic(tableau)) return 0;
  double weights = std::max({1.0, sum_of_magnitudes(tableau.b), sum_of_magnitudes(tableau.bhat)});
  for (const Vector<Rational>& row : tableau.theta) {
    weights = std::max(weights, sum_of_magnitudes(row));
  }
  double matrix = 1;
  for (const Vector<Rational>& row : tableau.a) matrix = std::max(matrix, sum_of_magnitudes(row));
  const int digits =
      pair.digits == 0 ? kMostDigitsJudged : std::min(pair.digits, kMostDigitsJudged);
  return std::min(std::pow(10.0, 1 - digits) * weights * matrix, kLoosestTolerance);
}

std::string FailedCondition::describe() const {
  const std::string where = theta_power == 0 ? "" : " at theta^" + std::to_string(theta_power);
  return "tree " + tree + " of order " + std::to_string(order) + ", Phi = " + formula +
         ", has residual " + residual + where;
}

Proof prove(const Pair& pair, std::optional<double> tolerance) {
  require_well_formed(pair.tableau);
  const double allowed = tolerance ? *tolerance : default_tolerance(pair);
  if (!(allowed >= 0) || std::isinf(allowed)) throw Error("the tolerance must be 0 or more");
  return allowed == 0 ? Prover<Rational>(pair, 0).run() : Prover<Wide>(pair, allowed).run();
}

}  // namespace arkpairs
