#include <arkpairs/order.hpp>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <arkpairs/trees.hpp>
#include <cmath>

#include "harness/analysis/precision.hpp"
#include "harness/analysis/weighted_sums.hpp"

namespace arkpairs {
namespace {

/// A condition that misses by a larger share of its value does not hold, however few the digits.
constexpr double kLoosestRelativeTolerance = 1e-3;
/// Rounded to floats, two of Verner's tables miss their conditions by more than 1e-3 of 1/t!.
constexpr double kLoosestRelativeToleranceOfFloats = 2e-2;
constexpr double kNoiseOfWide = 1e-105;

/// Exact arithmetic takes minutes once the common denominator has thousands of digits.
bool suits_exact_arithmetic(const Tableau<Rational>& tableau) {
  constexpr unsigned kMostBits = 5000;
  Integer common = 1;
  Matrix<Rational> rows{tableau.b, tableau.bhat};
  rows.insert(rows.end(), tableau.a.begin(), tableau.a.end());
  rows.insert(rows.end(), tableau.theta.begin(), tableau.theta.end());
  for (const Vector<Rational>& row : rows) {
    for (const Rational& entry : row) {
      const Integer bottom = denominator(entry);
      common *= bottom / gcd(bottom, Integer(common % bottom));
      if (msb(common) >= kMostBits) return false;
    }
  }
  return true;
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

/// How a residual compares with the tolerance of its condition. It is undecided if rounding could
/// explain it, but the entries are too coarse to prove the condition.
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

/// How far the conditions of a proof may miss.
struct Allowance {
  double tolerance = 0;
  bool by_entry = false;         ///< Each condition has a tolerance of its own, from its entries.
  bool close_fractions = false;  ///< Every condition may miss by kCloseResidual.
};

/// The order that some weights reach, and how they miss the next.
struct ReachedOrder {
  ProvedOrder proved;
  bool undecided = false;  ///< Rounding could explain each condition that fails.
  double worst_residual = 0;
};

/// Makes one proof, in the arithmetic of T. A function whose name starts with `check` notes its
/// findings in the proof, among them the widest tolerance that it has needed.
template <class T>
class Prover {
 public:
  Prover(const Pair& pair, const Allowance& allowance, ProofObserver observer)
      : pair_(pair),
        tableau_(pair.tableau.cast<T>()),
        sums_(weighted_sums(tableau_)),
        entries_(pair),
        observer_(std::move(observer)) {
    if (allowance.close_fractions) proof_.close_residual = 0;
    proof_.tolerance = std::max(allowance.tolerance, least_allowed());
    proof_.largest_allowed = allowance.by_entry ? 0 : proof_.tolerance;
    if (allowance.by_entry) entry_errors_ = rounding_errors(pair);
  }

  Proof run() {
    check_row_sums();
    proof_.fsal = check_fsal();
    check_method();
    check_embedding();
    if (!tableau_.theta.empty()) check_interpolant();
    return std::move(proof_);
  }

  /// Whether a finding of run() rests on a residual of at most kCloseResidual.
  bool missed_closely() const { return missed_closely_; }

 private:
  double least_allowed() const { return proof_.close_residual ? kCloseResidual : 0; }

  void note_miss(double residual) {
    if (std::abs(residual) <= kCloseResidual) missed_closely_ = true;
  }

  void note_accepted(const T& residual, double allowed) {
    proof_.largest_allowed = std::max(proof_.largest_allowed, allowed);
    // Larger residuals are those of rounded decimals, and say nothing of the close fractions.
    if (proof_.close_residual && magnitude(residual) <= T(kCloseResidual)) {
      proof_.close_residual =
          std::max(*proof_.close_residual, magnitude(number_cast<double>(residual)));
    }
  }

  /// `gradient()` gives that of the residual. However few the digits, a condition holds only if its
  /// residual is small beside `target`, the value that the condition asks for.
  template <class Gradient>
  Verdict check_condition(const T& residual, const Gradient& gradient, double target,
                          double least_explained) {
    double allowed = proof_.tolerance;
    double explained = allowed;
    if (entry_errors_) {
      explained = std::max({rounding_effect(gradient(), *entry_errors_), least_explained,
                            least_allowed(), kNoiseOfWide});
      const double loosest = pair_.holds_floats
                                 ? kLoosestRelativeToleranceOfFloats * target
                                 : std::min(kLoosestTolerance, kLoosestRelativeTolerance * target);
      allowed = std::min(loosest, explained);
    }
    if (magnitude(residual) <= T(allowed)) {
      note_accepted(residual, allowed);
      return Verdict::kHolds;
    }
    return explained > allowed && magnitude(number_cast<double>(residual)) <= explained
               ? Verdict::kUndecided
               : Verdict::kFails;
  }

  template <class Gradient>
  bool check_zero(const T& residual, const Gradient& gradient) {
    const Verdict verdict = check_condition(residual, gradient, 1, 0);
    return verdict == Verdict::kHolds;
  }

  /// `sum` gives the rows that enter x - y.
  bool check_equal(const Vector<T>& x, const Vector<T>& y, const RowSum& sum) {
    for (std::size_t j = 0; j < x.size(); ++j) {
      const bool equal = check_zero(x[j] - y[j], [&] { return entries_.column_gradient(sum, j); });
      if (!equal) return false;
    }
    return true;
  }

  struct Condition {
    T residual;
    RowSum weights;
    int theta_power;  ///< As in FailedCondition.
  };

  /// Goes up the orders until one fails. `conditions(tree)` lists the conditions of one tree.
  template <class Conditions>
  ReachedOrder check_orders(const Conditions& conditions) {
    for (int order = 1; order <= kMaxTreeOrder; ++order) {
      const double largest_allowed = proof_.largest_allowed;
      const std::optional<double> close_residual = proof_.close_residual;
      Condition worst{T(0), {}, 0};
      std::size_t worst_tree = 0;
      bool undecided = true;
      for (std::size_t tree = first_tree(order); tree < first_tree(order + 1); ++tree) {
        if (observer_) {
          observer_(order, static_cast<double>(tree - first_tree(order)) /
                               static_cast<double>(first_tree(order + 1) - first_tree(order)));
        }
        for (Condition& condition : conditions(tree)) {
          const bool is_worst = magnitude(condition.residual) > magnitude(worst.residual);
          if (!undecided && !is_worst) continue;
          // An interpolant is often solved for from the rounded table, which spreads its errors.
          const double least_explained = condition.theta_power == 0 ? 0 : proof_.tolerance;
          const Verdict verdict = check_condition(
              condition.residual, [&] { return entries_.order_gradient(condition.weights, tree); },
              1 / static_cast<double>(rooted_trees()[tree].density), least_explained);
          if (verdict == Verdict::kFails) undecided = false;
          if (verdict == Verdict::kHolds || !is_worst) continue;
          worst = std::move(condition);
          worst_tree = tree;
        }
      }
      if (worst.residual == 0) continue;
      // What was accepted within the order that fails is no part of the proof.
      proof_.largest_allowed = largest_allowed;
      proof_.close_residual = close_residual;
      const FailedCondition failure{order, tree_name(worst_tree), weight_formula(worst_tree),
                                    format_residual(worst.residual), worst.theta_power};
      return {{order - 1, failure}, undecided, magnitude(number_cast<double>(worst.residual))};
    }
    return {{kMaxTreeOrder, std::nullopt}};
  }

  T residual_of(std::size_t row, std::size_t tree) {
    return sums_(row, tree) - fraction<T>(1, rooted_trees()[tree].density);
  }

  ReachedOrder check_weights(std::size_t row, const RowSum& sum) {
    return check_orders([&](std::size_t tree) {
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
      if (power <= degree) {
        const auto row = static_cast<std::size_t>(power);
        condition.residual += sums_(kEmbeddingRow + row, tree);
        condition.weights = {{entries_.theta_row(row), 1}};
      }
      conditions.push_back(std::move(condition));
    }
    return conditions;
  }

  void check_claim(const std::string& what, ReachedOrder& reached, int claimed) {
    ProvedOrder& proved = reached.proved;
    if (proved.order >= claimed) return;
    proved.doubted = true;
    if (proved.failure) note_miss(reached.worst_residual);
    const std::string order = " of order " + std::to_string(claimed) + ": ";
    std::string claim = what + " cannot be proved" + order;
    if (!proved.failure) {
      claim += "trees end at order " + std::to_string(kMaxTreeOrder);
    } else if (reached.undecided) {
      claim += "the entries have too few digits, and " + proved.failure->describe();
    } else {
      claim = what + " is not" + order + proved.failure->describe();
    }
    proof_.broken_claims.push_back(std::move(claim));
  }

  /// Warns of an unclaimed order that is `suspect_order` or less, or that digits may have cut
  /// short.
  void warn_if_low(const std::string& what, ReachedOrder& reached, int suspect_order,
                   const std::string& expectation) {
    constexpr double kNarrowMiss = 1e-6;
    ProvedOrder& proved = reached.proved;
    if (proved.doubted || !proved.failure) return;
    note_miss(reached.worst_residual);
    // The miss is measured against 1/order!, the least value that a condition of its order asks
    // for.
    const bool narrow =
        reached.worst_residual * std::tgamma(proved.failure->order + 1) < kNarrowMiss;
    std::string warning =
        what + " claims no order and proves order " + std::to_string(proved.order);
    if (reached.undecided) {
      warning += ", but the entries have too few digits to rule out a higher one";
    } else if (narrow) {
      warning += ", but misses the next by only " + proved.failure->residual +
                 ": the entries may have fewer good digits than they show";
    } else if (proved.order <= suspect_order) {
      warning += ", far less than " + expectation +
                 ": an entry may be wrong, misplaced or rounded to under 6 digits; if not, state "
                 "the orders in an 'order:' line";
    } else {
      return;
    }
    proved.doubted = true;
    if (reached.undecided || narrow) short_of_digits_ = true;
    proof_.warnings.push_back(std::move(warning));
  }

  void check_row_sums() {
    const Vector<T> ones(tableau_.stages(), T(1));
    const Vector<T> excess = add_multiple(multiply(tableau_.a, ones), T(-1), tableau_.c);
    for (std::size_t i = 0; i < excess.size(); ++i) {
      const bool sums_to_node = check_zero(excess[i], [&] { return entries_.row_sum_gradient(i); });
      if (sums_to_node) continue;
      note_miss(number_cast<double>(excess[i]));
      proof_.broken_claims.push_back("row " + std::to_string(i + 1) +
                                     " does not sum to its node: the sum is off by " +
                                     format_residual(excess[i]));
      return;
    }
    proof_.row_sums = true;
  }

  bool check_fsal() {
    const std::size_t last = tableau_.stages() - 1;
    RowSum b_less_last_row = entries_.method();
    b_less_last_row.emplace_back(last, -1);
    const bool last_row_is_b = check_equal(tableau_.a.back(), tableau_.b, b_less_last_row);
    if (!last_row_is_b) return false;
    return check_zero(tableau_.c.back() - 1, [&] {
      return entries_.column_gradient({{entries_.node_row(), 1}}, last);
    });
  }

  void check_method() {
    ReachedOrder reached = check_weights(kMethodRow, entries_.method());
    check_claim("the method", reached, pair_.claimed_order.value_or(1));
    if (!pair_.claimed_order) {
      const int attainable = attainable_order(tableau_.stages() - (proof_.fsal ? 1 : 0));
      warn_if_low("the method", reached, std::min(attainable / 2, attainable - 2),
                  "its " + std::to_string(tableau_.stages()) + " stages suggest");
    }
    proof_.method = reached.proved;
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
    ReachedOrder reached = check_weights(kEmbeddingRow, entries_.embedding());
    check_claim("the embedded method", reached, std::max(claimed, 1));
    if (claimed == 0) {
      warn_if_low("the embedded method", reached, proof_.method.order - 3,
                  "the method's order " + std::to_string(proof_.method.order) + " suggests");
    }
    proof_.embedding = reached.proved;
    check_label_of_embedding();
    const bool estimates = check_estimate();
    if (!estimates) {
      proof_.broken_claims.emplace_back(
          "the embedded method has the same leading error as the method, so it estimates nothing");
    }
  }

  /// The embedded weights sum to 0 if d was labelled bhat, and to 2 if bhat was labelled d.
  void check_label_of_embedding() {
    const bool mislabelled =
        check_zero(residual_of(kEmbeddingRow, 0) + (pair_.lists_bhat ? 1 : -1),
                   [&] { return entries_.order_gradient(entries_.embedding(), 0); });
    if (!mislabelled) return;
    proof_.broken_claims.emplace_back(
        pair_.lists_bhat
            ? "bhat sums to 0, like a difference of weights: label it d, or add b to it"
            : "d sums to 1, like a row of weights: label it bhat");
  }

  /// Returns false if the embedding is shown to have the method's leading error.
  bool check_estimate() {
    if (tableau_.bhat == tableau_.b) return false;
    // A slip, or a lack of digits, gives both methods a leading error that is not theirs.
    if (!proof_.broken_claims.empty() || short_of_digits_) return true;
    // The trees do not reach the leading error of a pair whose orders are both beyond them.
    const int shared_order = std::min(proof_.method.order, proof_.embedding->order);
    if (shared_order >= kMaxTreeOrder) return true;
    for (std::size_t tree = 0; tree < first_tree(shared_order + 2); ++tree) {
      const bool alike = check_zero(sums_(kEmbeddingRow, tree) - sums_(kMethodRow, tree), [&] {
        return entries_.order_gradient(entries_.difference(), tree);
      });
      if (!alike) return true;
    }
    return false;
  }

  /// Whether the interpolant's slope is the first stage at the start, and the last at the end.
  bool check_end_slopes() {
    RowSum slope_at_end;
    for (std::size_t power = 1; power <= tableau_.theta.size(); ++power) {
      slope_at_end.emplace_back(entries_.theta_row(power), power);
    }
    Vector<T> first_stage(tableau_.stages(), T(0));
    Vector<T> last_stage = first_stage;
    first_stage.front() = 1;
    last_stage.back() = 1;
    const bool right_at_start =
        check_equal(tableau_.slope_weights(0), first_stage, {slope_at_end.front()});
    if (!right_at_start) return false;
    return check_equal(tableau_.slope_weights(1), last_stage, slope_at_end);
  }

  void check_interpolant() {
    InterpolantProof result;
    result.degree = static_cast<int>(tableau_.theta.size());
    ReachedOrder reached =
        check_orders([this](std::size_t tree) { return interpolant_conditions(tree); });

    Vector<T> at_end(tableau_.stages(), T(0));
    for (const Vector<T>& row : tableau_.theta) at_end = add_multiple(at_end, T(1), row);
    result.continuous = check_equal(at_end, tableau_.b, entries_.interpolant_gap());
    if (result.continuous && proof_.fsal) result.differentiable = check_end_slopes();
    if (!result.continuous) {
      note_miss(number_cast<double>(max_magnitude(add_multiple(at_end, T(-1), tableau_.b))));
      proof_.broken_claims.emplace_back(
          "the interpolant is not continuous: its rows do not sum to b");
    }
    const int order = pair_.claimed_order.value_or(proof_.method.order);
    check_claim("the interpolant", reached, std::min(result.degree, order - 1));
    result.proved = reached.proved;
    proof_.interpolant = result;
  }

  const Pair& pair_;
  Tableau<T> tableau_;
  WeightedSums<T> sums_;
  Entries entries_;
  ProofObserver observer_;
  std::optional<Vector<double>> entry_errors_;  ///< Not set if one tolerance serves all conditions.
  bool missed_closely_ = false;
  bool short_of_digits_ = false;
  Proof proof_;
};

struct Outcome {
  Proof proof;
  bool missed_closely;
};

template <class T>
Outcome run_prover(const Pair& pair, const Allowance& allowance, const ProofObserver& observer) {
  Prover<T> prover(pair, allowance, observer);
  Proof proof = prover.run();
  return {std::move(proof), prover.missed_closely()};
}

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
  const auto [strict, missed_closely] = allowed == 0
                                            ? run_prover<Rational>(pair, {}, observer)
                                            : run_prover<Wide>(pair, {allowed, by_entry}, observer);
  if (tolerance || !missed_closely || !may_have_close_fractions(pair)) return strict;
  const Proof close = run_prover<Wide>(pair, {allowed, by_entry, true}, observer).proof;
  // The wider tolerance can break a claim: it hides an exact estimate that is itself very small.
  return strict.broken_claims.empty() && !close.broken_claims.empty() ? strict : close;
}

}  // namespace arkpairs
