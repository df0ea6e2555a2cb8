#include "tools/design/bounds.hpp"

#include <algorithm>
#include <arkpairs/stability.hpp>
#include <boost/math/tools/roots.hpp>
#include <numeric>

#include "tools/design/dual.hpp"

namespace arkpairs {
namespace {

/// The share by which a penalty's bound is tighter than the goal's.
constexpr double kMargin = 0.002;

template <class T>
Vector<double> plain_values(const Vector<T>& row) {
  Vector<double> values;
  values.reserve(row.size());
  for (const T& entry : row) values.push_back(value_of(entry));
  return values;
}

template <class T>
T horner(const Vector<T>& polynomial, double x) {
  T sum(0);
  for (auto term = polynomial.rbegin(); term != polynomial.rend(); ++term)
    sum = std::move(sum) * T(x) + *term;
  return sum;
}

template <class T>
T absolute(const T& x) {
  return x * T(value_of(x) < 0 ? -1 : 1);
}

/// Where on [0, 1] a polynomial of low degree is least.
double lowest_place(const Vector<double>& coefficients) {
  constexpr int kPieces = 32;
  double place = 0;
  double least = horner(coefficients, 0);
  Vector<double> slope;
  for (std::size_t k = 1; k < coefficients.size(); ++k)
    slope.push_back(static_cast<double>(k) * coefficients[k]);
  const auto slope_at = [&slope](double x) { return horner(slope, x); };
  for (int i = 1; i <= kPieces; ++i) {
    const double left = (i - 1.0) / kPieces;
    double x = 1.0 * i / kPieces;
    if (slope_at(left) < 0 && slope_at(x) > 0) {
      std::uintmax_t iterations = 30;
      x = boost::math::tools::toms748_solve(slope_at, left, x,
                                            boost::math::tools::eps_tolerance<double>(), iterations)
              .first;
    }
    if (const double value = horner(coefficients, x); value < least) {
      least = value;
      place = x;
    }
  }
  return place;
}

/// Calls `excess` with an amount for each bound, which holds where that is not positive.
template <class T, class Excess>
class BoundSampler {
 public:
  BoundSampler(Candidate<T>& pair, double margin, Excess excess)
      : pair_(pair),
        goal_(pair.goal),
        margin_(margin),
        report_excess_(excess),
        stages_by_node_(pair.stages) {
    const Vector<double> c = plain_values(pair.c());
    std::iota(stages_by_node_.begin(), stages_by_node_.end(), std::size_t{0});
    std::stable_sort(stages_by_node_.begin(), stages_by_node_.end(),
                     [&c](std::size_t i, std::size_t j) { return c[i] < c[j]; });
  }

  void sample_gaps() {
    if (goal_.max_gap >= 1) return;
    for (std::size_t i = 1; i < pair_.stages; ++i)
      report_excess_(node(i) - node(i - 1) - T(goal_.max_gap * (1 - margin_)));
  }

  /// A unit jump at theta changes the step by the sum of b over the nodes beyond theta, where
  /// 1 - theta would be right, and the estimate by that sum of d. The error peaks at a gap's ends.
  void sample_jumps() {
    constexpr double kNarrowGap = 0.02;  // A narrower gap counts in proportion to its width.
    constexpr double kScale = 10;
    if (!goal_.max_jump_ratio) return;
    const T factor =
        pair_.estimator_norm() * T((1 + margin_) / (goal_.estimator_norm * *goal_.max_jump_ratio));
    T step(0);
    T estimate(0);
    for (std::size_t i = pair_.stages - 1; i > 0; --i) {
      step += pair_.b()[stages_by_node_[i]];
      estimate += pair_.d[stages_by_node_[i]];
      T share = (node(i) - node(i - 1)) * T(1 / kNarrowGap);
      if (value_of(share) > 1) share = T(1);
      for (const std::size_t end : {i - 1, i})
        report_excess_((absolute(step + node(end) - T(1)) * share * factor - absolute(estimate)) *
                       T(kScale));
    }
  }

  /// Where stability limits the step, a stiff component grows until the estimate sees it. One that
  /// a step damps well needs no watching, and far beyond the limit any sizeable estimate will do.
  void sample_decay(int samples) {
    constexpr double kWellDamped = 0.2;
    constexpr double kFarBeyond = 2;
    constexpr double kScale = 0.03;
    if (!goal_.max_decay_ratio) return;
    const Matrix<T> responses = linear_responses({pair_.b(), pair_.d});
    const Vector<double> plain_growth = plain_values(responses[0]);
    const Vector<double> plain_estimate = plain_values(responses[1]);
    const T factor = pair_.estimator_norm() *
                     T((1 + 10 * margin_) / (goal_.estimator_norm * *goal_.max_decay_ratio));
    const double longest = std::max(0.75 * goal_.stages, 1.25 * goal_.min_stability);
    const auto excess_at = [&](double step, const auto& growth, const auto& estimate,
                               const auto& scale) {
      using Number = std::decay_t<decltype(scale)>;
      Number error = absolute(Number(1 - std::exp(-step)) + horner(growth, -step));
      if (value_of(error) > kFarBeyond) error = Number(kFarBeyond);
      return (error - Number(kWellDamped * (1 - 10 * margin_))) * scale -
             absolute(horner(estimate, -step));
    };
    for (int i = 1; i <= samples; ++i) {
      const double step = longest * i / samples;
      if (excess_at(step, plain_growth, plain_estimate, value_of(factor)) <= 0) continue;
      report_excess_(excess_at(step, responses[0], responses[1], factor) * T(kScale));
    }
  }

  void sample_stability(int samples) {
    if (goal_.min_stability == 0) return;
    const Vector<T> growth = linear_responses({pair_.b()}).front();
    const Vector<double> plain = plain_values(growth);
    for (int i = 1; i <= samples; ++i) {
      const double step = goal_.min_stability * i / samples;
      const double bound = 1 - 5 * margin_ * std::min(step, 1.0);
      const double value = 1 + horner(plain, -step);
      if (std::abs(value) <= bound) continue;
      // The logarithm of |R| / bound, with its gradient: R itself can be off by many decades.
      const T ratio = (T(1) + horner(growth, -step)) * T(1 / value);
      report_excess_((ratio + T(std::log(std::abs(value) / bound) - 1)) * T(0.01));
    }
  }

  void sample_signs(int samples) {
    if (goal_.min_nonnegative == 0) return;
    Matrix<T> responses = linear_responses(pair_.theta());
    Matrix<double> plain;
    for (const Vector<T>& row : responses) plain.push_back(plain_values(row));
    const auto in_theta = [](const auto& rows, double step) {
      typename std::decay_t<decltype(rows)>::value_type polynomial{1.0};
      for (const auto& row : rows) polynomial.push_back(horner(row, -step));
      return polynomial;
    };
    const double longest = goal_.min_nonnegative * (1 + 25 * margin_);
    for (int i = 1; i <= samples; ++i) {
      const double step = std::expm1(std::log1p(longest) * i / samples);
      const Vector<double> polynomial = in_theta(plain, step);
      const double theta = lowest_place(polynomial);
      if (horner(polynomial, theta) >= margin_) continue;
      report_excess_((T(margin_) - horner(in_theta(responses, step), theta)) *
                     T(1 / typical_term(step)));
    }
  }

 private:
  const T& node(std::size_t rank) { return pair_.c()[stages_by_node_[rank]]; }

  /// For each row of weights, what it adds to y = 1 in a step on y' = z y, as a polynomial in z.
  Matrix<T> linear_responses(const Matrix<T>& weights) const {
    Matrix<T> polynomials(weights.size(), Vector<T>{T(0)});
    Vector<T> power(pair_.stages, T(1));
    for (std::size_t k = 0; k < pair_.stages; ++k) {
      for (std::size_t row = 0; row < weights.size(); ++row) {
        polynomials[row].push_back(dot(weights[row], power));
      }
      power = multiply(pair_.a, power);
    }
    return polynomials;
  }

  /// The size of the terms that cancel in a linear response at this step.
  double typical_term(double step) const {
    double sum = 1;
    for (std::size_t k = pair_.stages - 1; k > 0; --k)
      sum = 1 + sum * step / static_cast<double>(k);
    return sum;
  }

  Candidate<T>& pair_;
  const SearchGoal& goal_;
  double margin_;
  Excess report_excess_;
  std::vector<std::size_t> stages_by_node_;
};

}  // namespace

template <class T>
Vector<T> node_penalties(Candidate<T>& pair) {
  const double least = pair.goal.min_node + kMargin * kMargin;
  Vector<T> rows;
  for (std::size_t i = 1; i + 1 < pair.stages; ++i) {
    const T& node = pair.c()[i];
    const double inside = std::clamp(value_of(node), std::min(least * (1 + kMargin), 1.0), 1.0);
    rows.push_back(inside == value_of(node) ? T(0) : node - T(inside));
  }
  return rows;
}

template <class T>
Vector<T> bound_penalties(Candidate<T>& pair) {
  using std::sqrt;
  // Few of the samples are ever in excess at once, and the solver's time goes with the rows.
  constexpr std::size_t kRows = 24;
  Vector<T> rows(kRows, T(0));
  std::size_t count = 0;
  BoundSampler sampler(pair, kMargin, [&](const T& excess) {
    if (value_of(excess) <= 0) return;
    T& row = rows[count % kRows];
    row = count < kRows ? excess : sqrt(row * row + excess * excess);
    ++count;
  });
  sampler.sample_gaps();
  sampler.sample_jumps();
  sampler.sample_decay(20 * pair.goal.stages);
  sampler.sample_stability(20 * pair.goal.stages);
  sampler.sample_signs(160);
  return rows;
}

template Vector<double> node_penalties(Candidate<double>&);
template Vector<Dual> node_penalties(Candidate<Dual>&);
template Vector<double> bound_penalties(Candidate<double>&);
template Vector<Dual> bound_penalties(Candidate<Dual>&);

std::optional<std::string> broken_bound(Candidate<double>& pair) {
  for (std::size_t i = 1; i < pair.stages; ++i) {
    if (pair.c()[i] < pair.goal.min_node || pair.c()[i] > 1 + 1e-11)
      return "the range of the nodes";
  }
  bool broken = false;
  BoundSampler sampler(pair, 0, [&broken](double excess) {
    if (std::isnan(excess) || excess > 0) broken = true;
  });
  sampler.sample_gaps();
  if (broken) return "the largest gap";
  sampler.sample_jumps();
  if (broken) return "the jump ratio";
  sampler.sample_decay(20000);
  if (broken) return "the decay ratio";
  sampler.sample_signs(20000);
  if (broken) return "the interpolant's sign";
  if (real_stability_interval(stability_polynomial(pair.a, pair.b())) < pair.goal.min_stability)
    return "the stability interval";
  return std::nullopt;
}

}  // namespace arkpairs
