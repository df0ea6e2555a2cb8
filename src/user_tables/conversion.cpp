#include "user_tables/conversion.hpp"

#include <arkpairs/error.hpp>
#include <cmath>
#include <new>

#include "arkode/versions.hpp"

namespace arkpairs {
namespace {

void store_rounded(const Vector<Rational>& row, sunrealtype* out) {
  for (std::size_t j = 0; j < row.size(); ++j) {
    out[j] = number_cast<sunrealtype>(row[j]);
    if (!std::isfinite(out[j])) throw Error("a coefficient is too large for sunrealtype");
  }
}

}  // namespace

ButcherTable to_butcher_table(const Tableau<Rational>& tableau, int order, int embedded_order) {
  ButcherTable table(
      ARKodeButcherTable_Alloc(static_cast<int>(tableau.stages()), tableau.bhat.empty() ? 0 : 1));
  if (!table) throw std::bad_alloc();
  table->q = order;
  table->p = embedded_order;
  store_rounded(tableau.c, table->c);
  for (std::size_t i = 0; i < tableau.stages(); ++i) store_rounded(tableau.a[i], table->A[i]);
  store_rounded(tableau.b, table->b);
  store_rounded(tableau.bhat, table->d);  // ARKODE's d holds weights, not a difference.
  return table;
}

Method to_method(const Pair& pair) {
  Method method{pair.name,
                to_butcher_table(pair.tableau, pair.claimed_order.value(),
                                 pair.claimed_embedded_order.value()),
                true,
                {}};
  // ARKODE finds the estimate's weights by subtracting the rounded ones.
  const Vector<sunrealtype> difference = vector_cast<sunrealtype>(pair.tableau.difference());
  for (std::size_t j = 0; j < difference.size(); ++j) {
    const sunrealtype lost = method.table->d[j] - method.table->b[j] - difference[j];
    if (100 * std::abs(lost) >= max_magnitude(difference)) {
      throw Error("the error estimate is so small beside the weights that rounding destroys it");
    }
  }
  if (pair.tableau.theta.empty()) return method;
  int thirds = 2;
  for (std::vector<sunrealtype>& weights : method.slope_weights) {
    weights.resize(pair.tableau.stages());
    store_rounded(pair.tableau.slope_weights(fraction<Rational>(thirds--, 3)), weights.data());
  }
  return method;
}

Vector<Rational> to_rationals(const sunrealtype* entries, std::size_t count) {
  Vector<Rational> row;
  for (std::size_t j = 0; j < count; ++j) {
    if (!std::isfinite(entries[j])) throw Error("a coefficient is NaN or infinite");
    row.emplace_back(static_cast<long double>(entries[j]));
  }
  return row;
}

Pair to_pair(const ButcherTable& table, const std::string& name) {
  const auto stages = static_cast<std::size_t>(table->stages);
  Pair pair;
  pair.name = name;
  pair.source = "SUNDIALS " SUNDIALS_VERSION;
  pair.claimed_order = table->q;
  pair.digits = kWorkingDigits;
  pair.lists_bhat = true;
  pair.tableau.c = to_rationals(table->c, stages);
  for (std::size_t i = 0; i < stages; ++i)
    pair.tableau.a.push_back(to_rationals(table->A[i], stages));
  pair.tableau.b = to_rationals(table->b, stages);
  if (table->d != nullptr && table->p > 0) {
    pair.claimed_embedded_order = table->p;
    pair.tableau.bhat = to_rationals(table->d, stages);
  }
  return pair;
}

}  // namespace arkpairs
