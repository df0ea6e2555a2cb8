// Which one or two entries explain a failure. The conditions, made linear, propose a change for
// each choice of entries; a proof of the changed table then decides.
#include <algorithm>
#include <arkpairs/order.hpp>
#include <array>
#include <cmath>

#include "harness/analysis/precision.hpp"
#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr std::size_t kMostStagesSearched = 40;
constexpr std::size_t kMostEntriesPaired = 300;
constexpr int kHighestOrderUsed = 8;
/// With more proposals, or more that succeed, the residuals do not single out any.
constexpr std::size_t kMostProposals = 400;
constexpr std::size_t kMostNamed = 3;
/// A generous bound on second derivatives over first ones; the proof weeds out what it lets pass.
constexpr double kCurvature = 1e3;
/// The relative error of a change, which is found in double precision.
constexpr double kRelativeNoise = 1e-10;

/// Each change is the index of an entry, and the amount that is added to it.
using Changes = std::vector<std::pair<std::size_t, double>>;

struct Equation {
  Vector<double> gradient;
  double residual;
  double allowed;
  double scale;  ///< The largest entry of the gradient.
  int order;     ///< The order of the equation's tree; 0 for a sum of entries.
  /// An equation past the first order that fails need not hold in the mended table. It can fix a
  /// change that is still open, but cannot rule one out.
  bool binding;
};

class SuspectSearch {
 public:
  SuspectSearch(const Pair& pair, const Proof& proof, std::optional<double> tolerance)
      : pair_(pair), proof_(proof), entries_(pair) {
    if (!tolerance && is_judged_by_entry(pair)) {
      errors_ = rounding_errors(pair);
      if (proof.close_residual) least_allowed_ = kCloseResidual;
    } else {
      least_allowed_ = std::max(least_allowed_, proof.tolerance);
    }
    collect_equations();
  }

  std::string run() {
    // These are all entries but those of A on and above its diagonal.
    std::vector<std::size_t> candidates;
    const std::size_t stages = entries_.stages();
    for (std::size_t k = 0; k < entries_.rows().size() * stages; ++k) {
      if (k / stages > k % stages) candidates.push_back(k);
    }
    std::vector<Changes> proposals;
    for (const std::size_t entry : candidates) propose({entry}, proposals);
    std::vector<Changes> repairs = best_of(proposals);
    if (repairs.empty() && candidates.size() <= kMostEntriesPaired) {
      proposals.clear();
      for (std::size_t k = 0; k < candidates.size(); ++k) {
        for (std::size_t m = 0; m < k; ++m) propose({candidates[m], candidates[k]}, proposals);
      }
      repairs = best_of(proposals);
    }
    return repairs.empty() || repairs.size() > kMostNamed ? "" : describe(repairs);
  }

 private:
  void add(Vector<double> gradient, const Wide& residual, int order = 0, bool binding = true,
           double least = 0) {
    const double allowed = std::max(least, least_allowed_) + rounding_effect(gradient, errors_);
    const double scale = max_magnitude(gradient);
    equations_.push_back(
        {std::move(gradient), number_cast<double>(residual), allowed, scale, order, binding});
    most_allowed_ = std::max(most_allowed_, allowed);
  }

  void collect_equations() {
    const Tableau<Wide> tableau = pair_.tableau.cast<Wide>();
    ElementaryWeights<Wide> phi(tableau.a);
    // `power` is that of theta for a row of the interpolant, and 0 for other weights.
    const auto add_orders = [&](const RowSum& sum, const Vector<Wide>& weights,
                                const ProvedOrder& proved, int power) {
      const int last = std::min(proved.order + (proved.doubted ? 2 : 0), kHighestOrderUsed);
      for (std::size_t tree = 0; tree < first_tree(last + 1); ++tree) {
        const int order = rooted_trees()[tree].order;
        add(entries_.order_gradient(sum, tree),
            power == 0 || power == order ? phi.residual(weights, tree) : dot(weights, phi(tree)),
            order, order <= proved.order + 1, power == 0 ? 0 : proof_.tolerance);
      }
    };
    for (std::size_t i = 0; i < tableau.stages(); ++i) {
      add(entries_.row_sum_gradient(i), phi(first_tree(2))[i] - tableau.c[i]);
      Wide gap = -tableau.b[i];
      for (const Vector<Wide>& row : tableau.theta) gap += row[i];
      if (proof_.interpolant) add(entries_.column_gradient(entries_.interpolant_gap(), i), gap);
    }
    add_orders(entries_.method(), tableau.b, proof_.method, 0);
    if (proof_.embedding) add_orders(entries_.embedding(), tableau.bhat, *proof_.embedding, 0);
    for (std::size_t power = 1; proof_.interpolant && power <= tableau.theta.size(); ++power) {
      add_orders({{entries_.theta_row(power), 1}}, tableau.theta[power - 1],
                 proof_.interpolant->proved, static_cast<int>(power));
    }
  }

  /// Adds the changes of the one or two chosen entries that would meet the equations, if any do.
  /// They are found by Gaussian elimination, one equation at a time.
  void propose(const std::vector<std::size_t>& chosen, std::vector<Changes>& proposals) const {
    struct Reduced {
      std::array<double, 2> slopes;
      double residual;
      double allowed;
      std::size_t lead;  ///< The index of the larger slope.
    };
    std::vector<Reduced> pivots;
    // The conditions are linear in the entries that are not in A.
    const bool linear = chosen.front() >= entries_.stages() * entries_.stages();
    for (const bool binding : {true, false}) {
      for (const Equation& equation : equations_) {
        if (equation.binding != binding) continue;
        Reduced next{
            {equation.gradient[chosen[0]], chosen.size() == 2 ? equation.gradient[chosen[1]] : 0},
            equation.residual,
            equation.allowed,
            0};
        double curvature = 0;
        for (const Reduced& pivot : pivots) {
          const double step = pivot.residual / pivot.slopes[pivot.lead];
          if (!linear && equation.order > 1) curvature += kCurvature * step * step * equation.scale;
          const double factor = next.slopes[pivot.lead] / pivot.slopes[pivot.lead];
          for (std::size_t k = 0; k < 2; ++k) next.slopes[k] -= factor * pivot.slopes[k];
          next.residual -= factor * pivot.residual;
          next.allowed +=
              std::abs(factor) * (pivot.allowed + kRelativeNoise * std::abs(pivot.residual));
        }
        next.lead = std::abs(next.slopes[1]) > std::abs(next.slopes[0]) ? 1 : 0;
        if (pivots.size() < chosen.size() &&
            std::abs(next.slopes[next.lead]) > 1e-6 * equation.scale) {
          pivots.push_back(next);
        } else if (binding && !(std::abs(next.residual) <= next.allowed + curvature)) {
          return;
        }
      }
    }
    if (pivots.size() < chosen.size()) return;
    std::array<double, 2> steps{0, 0};
    for (auto pivot = pivots.rbegin(); pivot != pivots.rend(); ++pivot) {
      const double effect =
          -pivot->residual - pivot->slopes[1 - pivot->lead] * steps[1 - pivot->lead];
      steps[pivot->lead] = effect / pivot->slopes[pivot->lead];
      if (!(std::abs(effect) > pivot->allowed) || !std::isfinite(steps[pivot->lead])) return;
    }
    Changes& changes = proposals.emplace_back();
    for (std::size_t k = 0; k < chosen.size(); ++k) changes.emplace_back(chosen[k], steps[k]);
  }

  /// The merit of a table is the sum of its orders, and FSAL settles a tie.
  static double merit(const Proof& proof) {
    return proof.method.order + (proof.embedding ? proof.embedding->order : 0) +
           (proof.fsal ? 0.5 : 0);
  }

  /// The proposals that leave no doubt and give the highest orders.
  std::vector<Changes> best_of(const std::vector<Changes>& proposals) const {
    std::vector<Changes> best;
    if (proposals.size() > kMostProposals) return best;
    // Any table gains one order from a change or two, if it has few conditions to meet.
    double highest = proof_.broken_claims.empty() ? std::floor(merit(proof_)) + 2 : 0;
    Pair trial = pair_;
    for (const Changes& changes : proposals) {
      double tolerance = 10 * most_allowed_;
      for (const auto& change : changes) {
        tolerance = std::max(tolerance, kRelativeNoise * std::abs(change.second));
      }
      trial.tableau = entries_.changed(changes);
      const Proof proof = prove(trial, std::min(kLoosestTolerance, tolerance));
      const double orders = merit(proof);
      if (!proof.broken_claims.empty() || !proof.warnings.empty() || orders < highest) continue;
      if (orders > highest) best.clear();
      highest = orders;
      best.push_back(changes);
    }
    return best;
  }

  /// The new value where that is plainly a short fraction, and otherwise the change.
  std::string describe(std::size_t entry, double change) const {
    const Rational value =
        entries_.rows()[entry / entries_.stages()][entry % entries_.stages()] + Rational(change);
    const Rational simple = simplest_near(value, Rational(1e-13 * std::abs(change)));
    if (pair_.digits == 0 && denominator(simple) < 200000) {
      return entries_.name(entry) + " = " + simple.str();
    }
    return entries_.name(entry) + (change < 0 ? " lower by " : " higher by ") +
           format_roughly(Wide(std::abs(change)));
  }

  std::string describe(const std::vector<Changes>& repairs) const {
    std::vector<std::string> names;
    std::vector<std::string> values;
    for (const Changes& changes : repairs) {
      for (std::size_t k = 0; k < changes.size(); ++k) {
        std::string link = k > 0 ? " and " : ", or ";
        if (names.empty()) link.clear();
        names.push_back(link + entries_.name(changes[k].first));
        values.push_back(link + describe(changes[k].first, changes[k].second));
      }
    }
    return "the fault is most likely in " + join(names, "") + ": the conditions hold with " +
           join(values, "");
  }

  const Pair& pair_;
  const Proof& proof_;
  Entries entries_;
  Vector<double> errors_;
  double least_allowed_ = 1e-100;
  double most_allowed_ = 0;
  std::vector<Equation> equations_;
};

}  // namespace

Proof diagnose(const Pair& pair, std::optional<double> tolerance) {
  return diagnose(pair, tolerance, {});
}

Proof diagnose(const Pair& pair, std::optional<double> tolerance, const ProofObserver& observer) {
  Proof proof = prove(pair, tolerance, observer);
  std::vector<std::string>& findings =
      proof.broken_claims.empty() ? proof.warnings : proof.broken_claims;
  if (findings.empty() || pair.tableau.stages() > kMostStagesSearched) return proof;
  std::string suspects = SuspectSearch(pair, proof, tolerance).run();
  if (suspects.empty() && !tolerance && !proof.close_residual && may_have_close_fractions(pair)) {
    // A slip can fail before any condition shows that the fractions are only close.
    Proof close = proof;
    close.tolerance = std::max(proof.tolerance, kCloseResidual);
    close.close_residual = 0;
    suspects = SuspectSearch(pair, close, tolerance).run();
  }
  if (!suspects.empty()) findings.push_back(std::move(suspects));
  return proof;
}

}  // namespace arkpairs
