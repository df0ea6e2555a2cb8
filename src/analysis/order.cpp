#include <arkpairs/order.hpp>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <arkpairs/trees.hpp>
#include <cmath>

#include "analysis/precision.hpp"
#include "analysis/weighted_sums.hpp"

namespace arkpairs {
namespace {

constexpr int kMostDigitsJudged = 110;  // Leaves Wide ten digits for its own rounding.
constexpr double kLoosestTolerance = 1e-4;
constexpr double kLoosestRelativeTolerance = 1e-3;
/// Rounded to floats, two of Verner's tables miss their conditions by more than 1e-3 of 1/t!.
constexpr double kLoosestRelativeToleranceOfFloats = 2e-2;
constexpr double kNoiseOfWide = 1e-105;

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

/// The highest order that so many stages allow (Butcher, Numerical Methods for ODEs, section 324).
int attainable_order(std::size_t stages) {
  int order = 0;
  for (const std::size_t needed : {1U, 2U, 3U, 4U, 6U, 7U, 9U, 11U})
    order += stages >= needed ? 1 : 0;
  return order;
}

/// How a residual compares with the tolerance of its condition.
enum class Verdict { kHolds, kUndecided, kFails };

/// The rows of weights: the method, the embedding, and the interpolant's from theta^1 up.
constexpr std::size_t kMethodRow = 0;
constexpr std::size_t kEmbeddingRow = 1;

template <class T>
WeightedSums<T> weighted_sums(const Tableau<T>& tableau) {
  Matrix<T> rows{tableau.b, tableau.bhat};
  rows.insert(rows.end(), tableau.theta.begin(), tableau.theta.end());
  return {tableau.a, std::move(rows)};
}

template <class T>
class Prover {
 public:
  /// With `close`, every condition may miss by kCloseResidual.
  Prover(const Pair& pair, double tolerance, bool by_entry, bool close = false)
      : pair_(pair),
        tableau_(pair.tableau.cast<T>()),
        sums_(weighted_sums(tableau_)),
        entries_(pair) {
    if (close) proof_.close_residual = 0;
    proof_.tolerance = std::max(tolerance, least_allowed());
    proof_.largest_allowed = by_entry ? 0 : proof_.tolerance;
    if (by_entry) errors_ = rounding_errors(pair);
  }

  Proof run(const ProofObserver& observer) {
    observer_ = observer;
    check_row_sums();
    const std::size_t last = tableau_.stages() - 1;
    RowSum last_less_b = entries_.method();
    last_less_b.emplace_back(last, -1);
    proof_.fsal =
        agree(tableau_.a.back(), tableau_.b, last_less_b) && negligible(tableau_.c.back() - 1, [&] {
          return entries_.column_gradient({{entries_.node_row(), 1}}, last);
        });
    proof_.method = prove_weights(kMethodRow, entries_.method());
    require_order("the method", proof_.method, pair_.claimed_order.value_or(1));
    if (!pair_.claimed_order) {
      const int attainable = attainable_order(tableau_.stages() - (proof_.fsal ? 1 : 0));
      warn_if_low("the method", proof_.method, std::min(attainable / 2, attainable - 2),
                  "its " + std::to_string(tableau_.stages()) + " stages suggest");
    }
    check_embedding();
    if (!tableau_.theta.empty()) check_interpolant();
    return std::move(proof_);
  }

  /// Whether a finding of run() rests on a residual of at most kCloseResidual.
  bool missed_closely() const { return missed_closely_; }

 private:
  double least_allowed() const { return proof_.close_residual ? kCloseResidual : 0; }

  void note_miss(double residual) {
    missed_closely_ = missed_closely_ || std::abs(residual) <= kCloseResidual;
  }

  /// `gradient()` is that of the residual. However few the digits, a condition holds only if its
  /// residual is small beside its terms, of which `exact` is one.
  template <class Gradient>
  Verdict judge(const T& residual, const Gradient& gradient, double exact = 1, double least = 0) {
    double allowed = proof_.tolerance;
    double explained = allowed;
    if (!errors_.empty()) {
      explained =
          std::max({rounding_effect(gradient(), errors_), least, least_allowed(), kNoiseOfWide});
      const double loosest = pair_.holds_floats
                                 ? kLoosestRelativeToleranceOfFloats * exact
                                 : std::min(kLoosestTolerance, kLoosestRelativeTolerance * exact);
      allowed = std::min(loosest, explained);
    }
    if (magnitude(residual) <= T(allowed)) {
      proof_.largest_allowed = std::max(proof_.largest_allowed, allowed);
      // Larger residuals are those of rounded decimals.
      if (proof_.close_residual && magnitude(residual) <= T(kCloseResidual)) {
        proof_.close_residual =
            std::max(*proof_.close_residual, magnitude(number_cast<double>(residual)));
      }
      return Verdict::kHolds;
    }
    return explained > allowed && magnitude(number_cast<double>(residual)) <= explained
               ? Verdict::kUndecided
               : Verdict::kFails;
  }

  template <class Gradient>
  bool negligible(const T& residual, const Gradient& gradient) {
    return judge(residual, gradient) == Verdict::kHolds;
  }

  /// `sum` gives the rows that enter x - y.
  bool agree(const Vector<T>& x, const Vector<T>& y, const RowSum& sum) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (!negligible(x[j] - y[j], [&] { return entries_.column_gradient(sum, j); })) return false;
    }
    return true;
  }

  struct Condition {
    T residual;
    RowSum weights;
    int theta_power;
  };

  /// `conditions(tree)` lists those of one tree.
  template <class Conditions>
  ProvedOrder first_failure(const Conditions& conditions) {
    for (int order = 1; order <= kMaxTreeOrder; ++order) {
      const double largest_allowed = proof_.largest_allowed;
      const std::optional<double> close_residual = proof_.close_residual;
      Condition worst{T(0), {}, 0};
      std::size_t worst_tree = 0;
      undecided_ = true;
      for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
        if (observer_) {
          observer_(order, static_cast<double>(tree - first_tree(order)) /
                               static_cast<double>(first_tree(order + 1) - first_tree(order)));
        }
        for (Condition& condition : conditions(tree)) {
          if (!undecided_ && magnitude(condition.residual) <= magnitude(worst.residual)) continue;
          // An interpolant is often solved for from the rounded table, which spreads its errors.
          const double least = condition.theta_power == 0 ? 0 : proof_.tolerance;
          const Verdict verdict = judge(
              condition.residual, [&] { return entries_.order_gradient(condition.weights, tree); },
              1 / static_cast<double>(rooted_trees()[tree].density), least);
          if (verdict == Verdict::kHolds) continue;
          undecided_ = undecided_ && verdict == Verdict::kUndecided;
          if (magnitude(condition.residual) <= magnitude(worst.residual)) continue;
          worst = std::move(condition);
          worst_tree = tree;
        }
      }
      if (worst.residual == 0) continue;
      proof_.largest_allowed = largest_allowed;
      proof_.close_residual = close_residual;
      miss_ = magnitude(number_cast<double>(worst.residual));
      return {order - 1, FailedCondition{order, tree_name(worst_tree), weight_formula(worst_tree),
                                         format_residual(worst.residual), worst.theta_power}};
    }
    return {kMaxTreeOrder, std::nullopt};
  }

  T residual_of(std::size_t row, std::size_t tree) {
    return sums_(row, tree) - fraction<T>(1, rooted_trees()[tree].density);
  }

  ProvedOrder prove_weights(std::size_t row, const RowSum& sum) {
    return first_failure([&](std::size_t tree) {
      return std::vector<Condition>{{residual_of(row, tree), sum, 0}};
    });
  }

  /// beta(theta) . Phi(t) = theta^|t| / t!, power by power.
  std::vector<Condition> interpolant_conditions(std::size_t tree) {
    const RootedTree& shape = rooted_trees()[tree];
    const int degree = static_cast<int>(tableau_.theta.size());
    std::vector<Condition> conditions;
    for (int power = 1; power <= std::max(degree, shape.order); ++power) {
      Condition condition{power == shape.order ? fraction<T>(-1, shape.density) : T(0), {}, power};
      if (const auto row = static_cast<std::size_t>(power); power <= degree) {
        condition.residual += sums_(kEmbeddingRow + row, tree);
        condition.weights = {{entries_.theta_row(row), 1}};
      }
      conditions.push_back(std::move(condition));
    }
    return conditions;
  }

  /// This and warn_if_low are for the latest result of first_failure.
  void require_order(const std::string& what, ProvedOrder& proved, int claimed) {
    if (proved.order >= claimed) return;
    proved.doubted = true;
    if (proved.failure) note_miss(miss_);
    const std::string order = " of order " + std::to_string(claimed) + ": ";
    std::string claim = what + " cannot be proved" + order;
    if (!proved.failure) {
      claim += "trees end at order " + std::to_string(kMaxTreeOrder);
    } else if (undecided_) {
      claim += "the entries have too few digits, and " + proved.failure->describe();
    } else {
      claim = what + " is not" + order + proved.failure->describe();
    }
    proof_.broken_claims.push_back(std::move(claim));
  }

  void warn_if_low(const std::string& what, ProvedOrder& proved, int low,
                   const std::string& expectation) {
    constexpr double kNarrowMiss = 1e-6;
    if (proved.doubted || !proved.failure) return;
    note_miss(miss_);
    // Beside the least 1/t! of that order.
    const bool narrow = miss_ * std::tgamma(proved.failure->order + 1) < kNarrowMiss;
    std::string warning =
        what + " claims no order and proves order " + std::to_string(proved.order);
    if (undecided_) {
      warning += ", but the entries have too few digits to rule out a higher one";
    } else if (narrow) {
      warning += ", but misses the next by only " + proved.failure->residual +
                 ": the entries may have fewer good digits than they show";
    } else if (proved.order <= low) {
      warning += ", far less than " + expectation +
                 ": an entry may be wrong, misplaced or rounded to under 6 digits; if not, state "
                 "the orders in an 'order:' line";
    } else {
      return;
    }
    proved.doubted = true;
    short_of_digits_ = short_of_digits_ || undecided_ || narrow;
    proof_.warnings.push_back(std::move(warning));
  }

  void check_row_sums() {
    const Vector<T> ones(tableau_.stages(), T(1));
    const Vector<T> excess = add_multiple(multiply(tableau_.a, ones), T(-1), tableau_.c);
    for (std::size_t i = 0; i < excess.size(); ++i) {
      if (negligible(excess[i], [&] { return entries_.row_sum_gradient(i); })) continue;
      note_miss(number_cast<double>(excess[i]));
      proof_.broken_claims.push_back("row " + std::to_string(i + 1) +
                                     " does not sum to its node: the sum is off by " +
                                     format_residual(excess[i]));
      return;
    }
    proof_.row_sums = true;
  }

  void check_embedding() {
    const int claimed = pair_.claimed_embedded_order.value_or(0);
    if (tableau_.bhat.empty()) {
      if (claimed > 0) {
        proof_.broken_claims.emplace_back(
            "an embedded order is claimed, but there is no embedding");
      }
      return;
    }
    ProvedOrder& proved =
        proof_.embedding.emplace(prove_weights(kEmbeddingRow, entries_.embedding()));
    require_order("the embedded method", proved, std::max(claimed, 1));
    if (claimed == 0) {
      warn_if_low("the embedded method", proved, proof_.method.order - 3,
                  "the method's order " + std::to_string(proof_.method.order) + " suggests");
    }
    // The weights then sum to 0 or to 2.
    if (negligible(residual_of(kEmbeddingRow, 0) + (pair_.lists_bhat ? 1 : -1),
                   [&] { return entries_.order_gradient(entries_.embedding(), 0); })) {
      proof_.broken_claims.emplace_back(
          pair_.lists_bhat
              ? "bhat sums to 0, like a difference of weights: label it d, or add b to it"
              : "d sums to 1, like a row of weights: label it bhat");
    }
    // A slip, or a lack of digits, gives both methods a leading error that is not theirs.
    const bool sound = proof_.broken_claims.empty() && !short_of_digits_;
    // The trees do not reach the leading error of a pair whose orders are both beyond them.
    const int shared = std::min(proof_.method.order, proved.order);
    if (tableau_.bhat == tableau_.b ||
        (sound && shared < kMaxTreeOrder && estimate_vanishes(shared))) {
      proof_.broken_claims.emplace_back(
          "the embedded method has the same leading error as the method, so it estimates nothing");
    }
  }

  bool estimate_vanishes(int order) {
    for (std::size_t tree = 0; tree < first_tree(order + 2); ++tree) {
      if (!negligible(sums_(kEmbeddingRow, tree) - sums_(kMethodRow, tree),
                      [&] { return entries_.order_gradient(entries_.difference(), tree); })) {
        return false;
      }
    }
    return true;
  }

  void check_interpolant() {
    InterpolantProof& result = proof_.interpolant.emplace();
    result.degree = static_cast<int>(tableau_.theta.size());
    result.proved =
        first_failure([this](std::size_t tree) { return interpolant_conditions(tree); });

    const Vector<T> zeros(tableau_.stages(), T(0));
    Vector<T> at_end = zeros;
    RowSum slope_at_end;
    for (std::size_t power = 1; power <= tableau_.theta.size(); ++power) {
      at_end = add_multiple(at_end, T(1), tableau_.theta[power - 1]);
      slope_at_end.emplace_back(entries_.theta_row(power), power);
    }
    Vector<T> first_stage = zeros;
    Vector<T> last_stage = zeros;
    first_stage.front() = last_stage.back() = 1;
    result.continuous = agree(at_end, tableau_.b, entries_.interpolant_gap());
    result.differentiable = result.continuous && proof_.fsal &&
                            agree(tableau_.slope_weights(0), first_stage, {slope_at_end.front()}) &&
                            agree(tableau_.slope_weights(1), last_stage, slope_at_end);

    if (!result.continuous) {
      note_miss(number_cast<double>(max_magnitude(add_multiple(at_end, T(-1), tableau_.b))));
      proof_.broken_claims.emplace_back(
          "the interpolant is not continuous: its rows do not sum to b");
    }
    const int order = pair_.claimed_order.value_or(proof_.method.order);
    require_order("the interpolant", result.proved, std::min(result.degree, order - 1));
  }

  const Pair& pair_;
  Tableau<T> tableau_;
  WeightedSums<T> sums_;
  Entries entries_;
  ProofObserver observer_;
  Vector<double> errors_;   ///< Empty if one tolerance serves all conditions.
  bool undecided_ = false;  ///< Rounding could explain each condition that failed last.
  double miss_ = 0;         ///< The worst of their residuals.
  bool missed_closely_ = false;
  bool short_of_digits_ = false;
  Proof proof_;
};

/// The largest error in A and the weights, relative to entries above 1.
double coarsest_rounding(const Pair& pair) {
  const Entries entries(pair);
  const Vector<double> errors = rounding_errors(pair);
  double coarsest = 0;
  for (std::size_t k = 0; k < entries.theta_row(1) * entries.stages(); ++k) {
    const Rational& entry = entries.rows()[k / entries.stages()][k % entries.stages()];
    coarsest = std::max(coarsest, errors[k] / std::max(1.0, std::abs(number_cast<double>(entry))));
  }
  return coarsest;
}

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
  double unit = std::pow(10.0, 1 - digits);
  // An entry that is one digit short has most likely lost a trailing zero.
  const double coarsest = is_judged_by_entry(pair) ? coarsest_rounding(pair) : 0;
  if (coarsest > 10 * unit) unit = coarsest;
  return std::min(unit * weights * matrix, kLoosestTolerance);
}

std::string FailedCondition::describe() const {
  const std::string where = theta_power == 0 ? "" : " at theta^" + std::to_string(theta_power);
  return "tree " + tree + " of order " + std::to_string(order) + ", Phi = " + formula +
         ", has residual " + residual + where;
}

Proof prove(const Pair& pair, std::optional<double> tolerance) {
  return prove(pair, tolerance, {});
}

Proof prove(const Pair& pair, std::optional<double> tolerance, const ProofObserver& observer) {
  require_well_formed(pair.tableau);
  const double allowed = tolerance ? *tolerance : default_tolerance(pair);
  if (!(allowed >= 0) || std::isinf(allowed)) throw Error("the tolerance must be 0 or more");
  const bool by_entry = !tolerance && is_judged_by_entry(pair);
  const auto outcome = [&observer](auto prover) {
    Proof proof = prover.run(observer);
    return std::pair(std::move(proof), prover.missed_closely());
  };
  const auto [strict, missed_closely] = allowed == 0
                                            ? outcome(Prover<Rational>(pair, 0, false))
                                            : outcome(Prover<Wide>(pair, allowed, by_entry));
  if (tolerance || !missed_closely || !may_have_close_fractions(pair)) return strict;
  const Proof close = Prover<Wide>(pair, allowed, by_entry, true).run(observer);
  // An exact pair may have an estimate that is itself that small.
  return strict.broken_claims.empty() && !close.broken_claims.empty() ? strict : close;
}

}  // namespace arkpairs
