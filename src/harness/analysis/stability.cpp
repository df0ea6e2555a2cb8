#include <arkpairs/stability.hpp>

#include <boost/math/tools/rational.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <cstdint>
#include <limits>

namespace arkpairs {
namespace {

template <class T>
T evaluate(const Vector<T>& polynomial, const T& x) {
  return boost::math::tools::evaluate_polynomial(polynomial.data(), x, polynomial.size());
}

template <class T>
T root_between(const Vector<T>& polynomial, const T& low, const T& high) {
  std::uintmax_t iterations = 200;
  const auto bracket = boost::math::tools::toms748_solve(
      [&polynomial](const T& x) { return evaluate(polynomial, x); }, low, high,
      boost::math::tools::eps_tolerance<T>(50), iterations);
  return (bracket.first + bracket.second) / 2;
}

/// Points that cut [0, end] into pieces on which the polynomial is monotone, both ends included.
template <class T>
Vector<T> monotone_pieces(const Vector<T>& polynomial, const T& end) {
  Vector<T> cuts{T(0)};
  if (polynomial.size() > 2) {
    Vector<T> slope;
    for (std::size_t k = 1; k < polynomial.size(); ++k) slope.push_back(polynomial[k] * T(k));
    const Vector<T> pieces = monotone_pieces(slope, end);
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      if (pieces[i - 1] == pieces[i]) continue;
      if ((evaluate(slope, pieces[i - 1]) < 0) != (evaluate(slope, pieces[i]) < 0)) {
        cuts.push_back(root_between(slope, pieces[i - 1], pieces[i]));
      }
    }
  }
  cuts.push_back(end);
  return cuts;
}

/// Where the polynomial first turns positive on x > 0; infinity if it does not up to `end`.
template <class T>
double first_positive(Vector<T> polynomial, double end) {
  // Dividing by powers of x keeps the sign and removes the root at 0.
  while (!polynomial.empty() && polynomial.front() == 0) polynomial.erase(polynomial.begin());
  if (polynomial.empty()) return std::numeric_limits<double>::infinity();
  if (polynomial.front() > 0) return 0;
  // Stabilised methods touch |R| = 1 without crossing it.
  const T touch = magnitude(polynomial.front()) * T(1e-20);
  const Vector<T> cuts = monotone_pieces(polynomial, T(end));
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (evaluate(polynomial, cuts[i]) <= touch) continue;
    if (evaluate(polynomial, cuts[i - 1]) >= 0) return number_cast<double>(cuts[i - 1]);
    return number_cast<double>(root_between(polynomial, cuts[i - 1], cuts[i]));
  }
  return std::numeric_limits<double>::infinity();
}

/// No consistent polynomial of degree s is stable beyond 2 s^2 on either axis.
double search_limit(std::size_t coefficients) {
  return 2.0 * static_cast<double>(coefficients * coefficients);
}

}  // namespace

template <class T>
double real_stability_interval(const Vector<T>& polynomial) {
  Vector<T> above;  // R(-x) - 1
  Vector<T> below;  // -R(-x) - 1
  for (std::size_t k = 0; k < polynomial.size(); ++k) {
    above.push_back(k % 2 == 0 ? polynomial[k] : T(-polynomial[k]));
    below.push_back(-above.back());
  }
  above.front() -= 1;
  below.front() -= 1;
  const double end = search_limit(polynomial.size());
  return std::min(first_positive(above, end), first_positive(below, end));
}

template double real_stability_interval(const Vector<double>&);
template double real_stability_interval(const Vector<Wide>&);

double imaginary_stability_interval(const Vector<Wide>& polynomial, int order) {
  // |R(iy)|^2 - 1 as a polynomial in y^2.
  Vector<Wide> excess(polynomial.size(), Wide(0));
  for (std::size_t j = 0; j < polynomial.size(); ++j) {
    for (std::size_t k = j % 2; k < polynomial.size(); k += 2) {
      const std::size_t half = (j + k) / 2;
      excess[half] += ((half + k) % 2 == 0 ? 1 : -1) * polynomial[j] * polynomial[k];
    }
  }
  for (std::size_t half = 0; half < excess.size(); ++half) {
    const bool cancels = 2 * half <= static_cast<std::size_t>(order);
    if (cancels || magnitude(excess[half]) < Wide(1e-100) * magnitude(polynomial[half])) {
      excess[half] = 0;
    }
  }
  const double end = search_limit(polynomial.size());
  return std::sqrt(first_positive(excess, end * end));
}

}  // namespace arkpairs
