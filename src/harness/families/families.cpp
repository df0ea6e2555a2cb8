#include <arkpairs/families.hpp>

#include <arkpairs/family_formulas.hpp>
#include <arkpairs/interpolant.hpp>
#include <arkpairs/norms.hpp>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr int kIrrationalDigits = 50;

template <class T>
T discriminant_of(const std::array<T, 3>& quadratic) {
  return quadratic[1] * quadratic[1] - 4 * quadratic[0] * quadratic[2];
}

/// The real roots in rising order, given the square root of the discriminant.
template <class T>
Vector<T> quadratic_roots(const std::array<T, 3>& quadratic, const T& discriminant_root) {
  const T half = -(quadratic[1] + (quadratic[1] < 0 ? -discriminant_root : discriminant_root)) / 2;
  Vector<T> roots;
  if (quadratic[2] != 0) roots.push_back(half / quadratic[2]);
  if (half != 0) roots.push_back(quadratic[0] / half);
  if (roots.empty()) throw Error("singular parameters: the equation for c5 does not contain c5");
  std::sort(roots.begin(), roots.end());
  return roots;
}

template <class T>
std::array<T, 3> c5_equation(const Vector<T>& p) {
  std::array<T, 3> quadratic = type_b_prime_polynomial(p[0], p[1], p[2], p[3]);
  if (discriminant_of(quadratic) < 0) {
    throw Error("the quadratic equation for c5 has no real root: its discriminant is negative");
  }
  return quadratic;
}

template <class T>
Tableau<T> b_prime_member(const Vector<T>& p, const Vector<T>& roots, Root root) {
  const auto member = [&p](const T& c5) { return type_b_prime(p[0], p[1], p[2], c5, p[3]); };
  if (root != Root::kLeastError) return member(root == Root::kLower ? roots.front() : roots.back());
  std::optional<Tableau<T>> best;
  double least = 0;
  for (const T& c5 : roots) {
    try {
      Tableau<T> candidate = member(c5);
      ElementaryWeights<T> phi(candidate.a);
      const double t6 = error_norm(phi, candidate.b, 6);
      if (best && t6 >= least) continue;
      best = std::move(candidate);
      least = t6;
    } catch (const Error&) {
      // A singular root is an error only if the other root does not serve either.
      if (!best && &c5 == &roots.back()) throw;
    }
  }
  return best.value();
}

/// `b_prime` builds the one family that needs a square root.
template <class T, class BPrime>
Tableau<T> build_member(const Family& family, const Vector<T>& p, const BPrime& b_prime) {
  if (p.size() != family.parameters.size()) {
    throw Error("type " + family.name + " takes the parameters " + join(family.parameters, ", "));
  }
  switch (family.id) {
    case FamilyId::kA:
      return type_a(p[0], p[1], p[2], p[3]);
    case FamilyId::kB:
      return type_b(p[0], p[1], p[2], p[3]);
    case FamilyId::kC:
      return type_c(p[0], p[1], p[2], p[3]);
    case FamilyId::kAPrime:
      return type_a_prime(p[0], p[1], p[2], p[3]);
    case FamilyId::kBPrimeC3Zero:
      return type_b_prime_c3_0(p[0], p[1], p[2]);
    case FamilyId::kBPrimeC3C2:
      return type_b_prime_c3_c2(p[0], p[1], p[2]);
    case FamilyId::kBPrime:
      break;
  }
  return b_prime();
}

/// The conditions up to order 4 fix d up to a factor. Its last entry is made a short fraction.
template <class T>
Vector<Rational> scaled_difference(const Matrix<T>& a) {
  ElementaryWeights<T> phi(a);
  Matrix<T> conditions;
  for (std::size_t tree = 0; tree < first_tree(5); ++tree) conditions.push_back(phi(tree));
  const T negligible = construction::negligible<T>();
  for (Vector<T>& d :
       solve_linear(conditions, Vector<T>(conditions.size(), T(0)), negligible).null_space) {
    T last = 0;
    for (T& entry : d) {
      if (magnitude(entry) <= negligible) entry = 0;
      if (entry != 0) last = entry;
    }
    for (T& entry : d) entry /= last;
    const double norm = estimator_norm(phi, d, 5);
    if (!(norm > 1e-60)) continue;
    const Rational exact_factor(dormand_prince_estimator_norm() / norm);
    return add_multiple(Vector<Rational>(d.size(), Rational(0)),
                        simplest_near(exact_factor, exact_factor / 100), vector_cast<Rational>(d));
  }
  throw Error("singular parameters: no embedding of order 4 differs from the method, so d is 0");
}

std::string command_line(const Family& family, const Vector<Rational>& parameters, Root root) {
  std::string command = "arkpairs family " + family.name;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string exact = parameters[i].str();
    command += " --" + family.parameters[i] + " " +
               (exact.size() < 40 ? exact : format_number(round_to_digits(parameters[i], 60), 60));
  }
  if (root != Root::kLeastError) command += root == Root::kLower ? " --root 1" : " --root 2";
  return command;
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all{{FamilyId::kA, "A", {"c2", "c3", "c5", "c6"}},
                                       {FamilyId::kB, "B", {"c2", "c3", "c5", "c6"}},
                                       {FamilyId::kC, "C", {"c2", "c3", "c5", "cp3"}},
                                       {FamilyId::kAPrime, "AP", {"c2", "c3", "c4", "c5"}},
                                       {FamilyId::kBPrime, "BP", {"c2", "c3", "c4", "cp3"}},
                                       {FamilyId::kBPrimeC3Zero, "BP_C3_0", {"c2", "c4", "c5"}},
                                       {FamilyId::kBPrimeC3C2, "BP_C3_C2", {"c2", "c5", "cp3"}}};
  return all;
}

const Family& find_family(std::string_view name) {
  std::string wanted = to_upper(trim(name));
  std::replace(wanted.begin(), wanted.end(), '\'', 'P');
  std::vector<std::string> names;
  for (const Family& family : families()) {
    if (family.name == wanted) return family;
    names.push_back(family.name);
  }
  throw Error("unknown type " + quote(name) + "; the types are " + join(names, ", "));
}

Tableau<double> approximate_member(const Family& family, const Vector<double>& parameters) {
  return build_member(family, parameters, [&parameters] {
    const std::array<double, 3> quadratic = c5_equation(parameters);
    return b_prime_member(parameters,
                          quadratic_roots(quadratic, std::sqrt(discriminant_of(quadratic))),
                          Root::kLeastError);
  });
}

Pair generate_pair(const Family& family, const Vector<Rational>& parameters, Root root) {
  if (root != Root::kLeastError && family.id != FamilyId::kBPrime) {
    throw Error("only type BP has a root to choose");
  }
  std::optional<Matrix<Wide>> irrational_a;
  Pair pair{"FAMILY_" + family.name, command_line(family, parameters, root), 5, 4, {}};
  pair.tableau = build_member(family, parameters, [&] {
    const std::array<Rational, 3> exact = c5_equation(parameters);
    if (const std::optional<Rational> discriminant_root = exact_sqrt(discriminant_of(exact))) {
      return b_prime_member(parameters, quadratic_roots(exact, *discriminant_root), root);
    }
    const std::array<Wide, 3> wide{number_cast<Wide>(exact[0]), number_cast<Wide>(exact[1]),
                                   number_cast<Wide>(exact[2])};
    const Tableau<Wide> member =
        b_prime_member(vector_cast<Wide>(parameters),
                       quadratic_roots(wide, Wide(sqrt(discriminant_of(wide)))), root);
    irrational_a = member.a;
    return member.cast<Rational>();
  });
  const Vector<Rational> d =
      irrational_a ? scaled_difference(*irrational_a) : scaled_difference(pair.tableau.a);
  pair.tableau.bhat = add_multiple(d, Rational(1), pair.tableau.b);
  pair.tableau.theta =
      derive_interpolant(pair.tableau, irrational_a ? 1e-80 : 0).value_or(Matrix<Rational>());
  if (pair.tableau.theta.empty())
    throw Error("singular parameters: there is no quartic interpolant");

  // Long parameters give fractions beyond what a file may hold.
  const auto is_long = [](const Rational& entry) {
    return std::max(numerator(entry).str().size(), denominator(entry).str().size()) >= kMaxDigits;
  };
  Matrix<Rational> rows = pair.tableau.a;
  rows.insert(rows.end(), pair.tableau.theta.begin(), pair.tableau.theta.end());
  rows.push_back(d);
  const bool too_long = std::any_of(rows.begin(), rows.end(), [&](const Vector<Rational>& row) {
    return std::any_of(row.begin(), row.end(), is_long);
  });
  if (irrational_a || too_long) pair = round_pair(std::move(pair), kIrrationalDigits);

  // The formulas hold only away from their singular points. The proof catches any that they miss.
  const Proof proof = prove(pair);
  if (!proof.broken_claims.empty())
    throw Error("singular parameters: " + proof.broken_claims.front());
  return pair;
}

}  // namespace arkpairs
