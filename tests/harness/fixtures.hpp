#pragma once

#include <arkpairs/catalogue.hpp>
#include <arkpairs/order.hpp>
#include <arkpairs/rk_file.hpp>
#include <random>

#include "checks.hpp"

namespace arkpairs {

inline Pair named(const std::string& name) { return find_in_catalogue(name).value(); }
inline Rational number(const std::string& text) { return parse_number(text).value; }
inline bool holds(const Pair& pair) { return prove(pair).broken_claims.empty(); }

inline std::string first_broken_claim(const Pair& pair) {
  const Proof proof = prove(pair);
  return proof.broken_claims.empty() ? "(the claims hold)" : proof.broken_claims.front();
}

inline Rational random_fraction(std::mt19937& random) {
  const auto bottom = 11 + static_cast<long long>(random() % 90);
  return fraction<Rational>(1 + static_cast<long long>(random()) % (bottom - 1), bottom);
}

/// Richardson extrapolation of Euler's method with 1, 2, ..., `order` substeps.
inline Pair extrapolated_euler(int order) {
  const auto sequences = static_cast<std::size_t>(order);
  const std::size_t stages = 1 + sequences * (sequences - 1) / 2;
  const Vector<Rational> zeros(stages, 0);
  Pair pair{"EULER", "", order, {}, {{0}, {zeros}, zeros, {}, {}}};
  for (int n = 1; n <= order; ++n) {
    Rational weight = 1;
    for (int m = 1; m <= order; ++m) weight *= m == n ? Rational(1) : fraction<Rational>(n, n - m);
    Vector<Rational> row = zeros;
    row[0] = fraction<Rational>(1, n);
    for (int step = 1; step < n; ++step) {
      pair.tableau.a.push_back(row);
      row[pair.tableau.c.size()] = fraction<Rational>(1, n);
      pair.tableau.c.push_back(fraction<Rational>(step, n));
    }
    pair.tableau.b = add_multiple(pair.tableau.b, weight, row);
  }
  return pair;
}

}  // namespace arkpairs
