// The paper's five families, generic in the number type: Rational, Wide or double.
// Each gives a 7-stage FSAL tableau of order 5, and throws Error at a singular point.
#pragma once

#include <arkpairs/construction.hpp>
#include <array>

namespace arkpairs {
namespace construction {

template <class T>
T radau_quadratic(const T& c) {
  return 3 - 12 * c + 10 * c * c;
}

/// The c4 of Section 3 that leaves the seventh stage out of the embedding.
template <class T>
T six_stage_c4(const T& c2, const T& c3, const T& cp3) {
  const T spread = c3 * (c3 - c2);
  const T term = 2 * cp3 * (1 - 2 * c2) - spread;
  return cp3 * c2 * (2 * cp3 - spread) /
         nonzero(T(term * term + 4 * cp3 * cp3 * c2 * c2), "the denominator of c4");
}

/// What Appendices C and D share; `s5` and `s6` are their expressions for c''5 and c''6 at c3 = c2.
template <class T>
struct AppendixTerms {
  AppendixTerms(const T& c2, const T& c4, const T& c5)
      : p(nonzero(T(3 - 5 * c2 - 5 * c4 + 10 * c2 * c4), "p = 3 - 5 c2 - 5 c4 + 10 c2 c4")),
        q(nonzero(
            T(12 - 15 * (c2 + c4 + c5) + 20 * (c2 * c4 + c2 * c5 + c4 * c5) - 30 * c2 * c4 * c5),
            "q of Appendix C, and with it b6,")),
        s5(c5 * (c5 - c2) * (c5 + c4 * (2 - 5 * c2 - 5 * c5 + 10 * c2 * c5)) / (2 * p)),
        s6((1 - c2) * (4 - 7 * c4 - 5 * c5 + 5 * c2 * c4 + 10 * (1 - c2) * c4 * c5) / (2 * q)),
        cppp5(c4 * c5 * (c5 - c2) * (c5 - c4) * (2 - 5 * c2) / (4 * p)) {}
  T p;
  T q;
  T s5;
  T s6;
  T cppp5;
};

}  // namespace construction

/// c'_m of type B, for the stage whose node is `c`.
template <class T>
T type_b_cp(const T& c2, const T& c) {
  using namespace construction;
  return 3 * (c - c2) * (c2 + c - 4 * c2 * c) /
         (2 * nonzero(radau_quadratic(c2), "3 - 12 c2 + 10 c2^2"));
}

/// The condition for type C, Section 3, as a quadratic in c'3: coefficients from c'3^0 up.
template <class T>
std::array<T, 3> type_c_polynomial(const T& c2, const T& c3, const T& c5, const T& c6) {
  const auto z = [&](int constant, int sum, int product) -> T {
    return constant - sum * (c5 + c6) + product * c5 * c6;
  };
  const T spread = c3 * (c3 - c2);
  return {(3 * z(12, 15, 20) - 3 * (c2 + c3) * z(33, 40, 50) + 2 * c2 * c3 * z(138, 165, 200)) *
              spread * spread,
          -((12 + 50 * c2 * c2) * (z(12, 15, 20) - c3 * z(33, 40, 50)) - 3 * c2 * z(207, 260, 350) +
            2 * c2 * c3 * z(852, 1035, 1300)) *
              spread,
          ((2 + 10 * c2 * c3) * z(12, 15, 20) - 15 * c2 * z(3, 4, 6) - 2 * c3 * z(33, 40, 50)) * 2 *
              construction::radau_quadratic(c2)};
}

template <class T>
T evaluate_quadratic(const std::array<T, 3>& coefficients, const T& x) {
  return coefficients[0] + x * (coefficients[1] + x * coefficients[2]);
}

/// The member of type A, by Appendix A.
template <class T>
Tableau<T> type_a(const T& c2, const T& c3, const T& c5, const T& c6) {
  using namespace construction;
  const T c4 = nonzero(c3, "c3") / (2 * (1 - 4 * c3 + 5 * c3 * c3));
  const T radau = nonzero(radau_quadratic(c3), "3 - 12 c3 + 10 c3^2");
  Moments<T> m{{T(0), c2, c3, c4, c5, c6},
               Vector<T>(6, T(0)),
               Vector<T>(6, T(0)),
               c3 * nonzero(c5, "c5") * nonzero(T(c5 - c3), "c5 - c3") *
                   nonzero(T(c5 - c4), "c5 - c4") / (4 * radau)};
  for (std::size_t i = 2; i < 6; ++i) {
    const T& c = m.c[i];
    m.cp[i] = c * c / 2;
    m.cpp[i] = c * (c - c3) * (c3 + c - 4 * c3 * c) / (2 * radau);
  }
  return assemble(m);
}

/// The member of type B, by Appendix B.
template <class T>
Tableau<T> type_b(const T& c2, const T& c3, const T& c5, const T& c6) {
  using namespace construction;
  nonzero(T(c3 - c2), "c3 - c2");
  const T radau =
      nonzero(T(radau_quadratic(c2) * radau_quadratic(c3)), "3 - 12 c + 10 c^2 at c2 or c3");
  const T mix = nonzero(T(c2 + c3 - 4 * c2 * c3), "c2 + c3 - 4 c2 c3");
  const T c4 =
      3 * (3 - 10 * c2 * c3) * mix / (2 * nonzero(T(radau + 15 * mix * mix), "g of Appendix B"));
  Moments<T> m{{T(0), c2, c3, c4, c5, c6},
               Vector<T>(6, T(0)),
               Vector<T>(6, T(0)),
               3 * nonzero(T(c5 - c2), "c5 - c2") * nonzero(T(c5 - c3), "c5 - c3") *
                   nonzero(T(c5 - c4), "c5 - c4") * mix / (4 * radau)};
  for (std::size_t i = 2; i < 6; ++i) {
    const T& c = m.c[i];
    const T h = 3 * (c2 + c3 + c) - 12 * (c2 * c3 + c2 * c + c3 * c) + 38 * c2 * c3 * c;
    m.cp[i] = type_b_cp(c2, c);
    m.cpp[i] = (c - c2) * (c - c3) * h / (2 * radau);
  }
  return assemble(m);
}

/// The member of type C, by Sections 2 and 3. Its condition is linear in c6.
template <class T>
Tableau<T> type_c(const T& c2, const T& c3, const T& c5, const T& cp3) {
  using namespace construction;
  nonzero(c2, "c2");
  nonzero(cp3, "c'3");
  const T at_0 = evaluate_quadratic(type_c_polynomial(c2, c3, c5, T(0)), cp3);
  const T at_1 = evaluate_quadratic(type_c_polynomial(c2, c3, c5, T(1)), cp3);
  const T c6 = at_0 / nonzero(T(at_0 - at_1), "the coefficient of c6 in the condition for type C");
  return assemble(GeneralCase<T>({T(0), c2, c3, six_stage_c4(c2, c3, cp3), c5, c6}, cp3).moments());
}

/// The member of type A', by Sections 2 and 3 with c6 = 1 and c'3 = c3^2 / 2.
template <class T>
Tableau<T> type_a_prime(const T& c2, const T& c3, const T& c4, const T& c5) {
  using namespace construction;
  nonzero(c3, "c3");
  nonzero(T(c5 - 1), "c5 - 1");
  return assemble(GeneralCase<T>({T(0), c2, c3, c4, c5, T(1)}, c3 * c3 / 2).moments());
}

/// The quadratic, from c5^0 up, whose roots are the c5 of type B'. The paper does not print it;
/// it is recovered from three of its values.
template <class T>
std::array<T, 3> type_b_prime_polynomial(const T& c2, const T& c3, const T& c4, const T& cp3) {
  using namespace construction;
  nonzero(c3, "c3 (use the family BP_C3_0)");
  nonzero(T(c3 - c2), "c3 - c2 (use the family BP_C3_C2)");
  nonzero(T(c3 * c3 - 2 * cp3), "c3^2 - 2 c'3 (that is the family AP, where c5 is free)");
  nonzero(T(c4 - 1), "c4 - 1");
  Matrix<T> powers;
  Vector<T> values;
  constexpr std::array<int, 10> kSamples{67, 12, 88, 43, 55, 29, 78, 5, 94, 36};
  for (std::size_t k = 0; values.size() < 3; ++k) {
    const T c5 = fraction<T>(kSamples[k], 101);
    try {
      values.push_back(
          GeneralCase<T>({T(0), c2, c3, c4, c5, T(1)}, cp3).last_condition_numerator());
      powers.push_back({T(1), c5, c5 * c5});
    } catch (const Error&) {
      // If so many values of c5 are singular that three cannot be had, another parameter is at
      // fault.
      if (k + 3 >= kSamples.size() + values.size()) throw;
    }
  }
  const Vector<T> quadratic = solve_linear(powers, values, T(0)).particular;
  return {quadratic[0], quadratic[1], quadratic[2]};
}

/// The member of type B', by Sections 2 and 3. `c5` must be a root of type_b_prime_polynomial.
template <class T>
Tableau<T> type_b_prime(const T& c2, const T& c3, const T& c4, const T& c5, const T& cp3) {
  using namespace construction;
  return assemble(GeneralCase<T>({T(0), c2, c3, c4, c5, T(1)}, cp3).moments());
}

/// The member of type B' with c3 = 0, by Appendix C.
template <class T>
Tableau<T> type_b_prime_c3_0(const T& c2, const T& c4, const T& c5) {
  using namespace construction;
  constexpr int kAlpha[3][4][2] = {{{144, 180}, {180, 228}, {72, 93}, {9, 12}},
                                   {{360, 940}, {512, 940}, {222, 366}, {30, 48}},
                                   {{200, 1100}, {340, 960}, {162, 360}, {24, 48}}};
  T sum = 0;
  for (int n = 2; n >= 0; --n) {
    T inner = 0;
    for (int l = 3; l >= 0; --l) inner = kAlpha[n][l][0] - kAlpha[n][l][1] * c4 - 5 * c2 * inner;
    sum = inner - c5 * sum;
  }
  nonzero(T(c5 - 1), "c5 - 1");
  const AppendixTerms<T> terms(nonzero(c2, "c2"), nonzero(c4, "c4"), nonzero(c5, "c5"));
  const T g = 5 * (c2 * c2 + 4 * c4 * c4) * c5 * (3 - 5 * c5) - c2 * c4 * sum;
  const T bottom = nonzero(T(6 - 15 * c2 - 10 * c5 + 30 * c2 * c5), "6 - 15 c2 - 10 c5 + 30 c2 c5");
  const T cpp4 = c4 * c4 * nonzero(T(c4 - c2), "c4 - c2") / 2;
  return assemble(Moments<T>{{T(0), c2, T(0), c4, c5, T(1)},
                             {T(0), T(0), 3 * g / (2 * bottom * terms.p * terms.q), 3 * cpp4 / c4,
                              3 * terms.s5 / c5, 3 * terms.s6},
                             {T(0), T(0), T(0), cpp4, terms.s5, terms.s6},
                             terms.cppp5});
}

/// The member of type B' with c3 = c2, by Appendix D.
template <class T>
Tableau<T> type_b_prime_c3_c2(const T& c2, const T& c5, const T& cp3) {
  using namespace construction;
  nonzero(T(c5 - 1), "c5 - 1");
  const T c4 = nonzero(T(3 - 5 * c5), "3 - 5 c5, and with it c4,") /
               (5 * nonzero(T(1 - 2 * c5), "1 - 2 c5"));
  const AppendixTerms<T> terms(c2, c4, nonzero(c5, "c5"));
  return assemble(Moments<T>{{T(0), c2, c2, c4, c5, T(1)},
                             {T(0), T(0), cp3, c4 * c4 / 2, c5 * c5 / 2, fraction<T>(1, 2)},
                             {T(0), T(0), T(0), c4 * c4 * (c4 - c2) / 2, terms.s5, terms.s6},
                             terms.cppp5});
}

}  // namespace arkpairs
