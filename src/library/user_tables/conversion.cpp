#include "library/user_tables/conversion.hpp"

#include <arkpairs/error.hpp>
#include <cmath>
#include <new>

#include "library/floating_point.hpp"
#include "library/versions.hpp"

namespace arkpairs {
namespace {

void store_rounded(const Vector<Rational>& row, sunrealtype* out) {
  for (std::size_t j = 0; j < row.size(); ++j) {
    out[j] = number_cast<sunrealtype>(row[j]);
    if (!is_finite(out[j])) throw Error("a coefficient is too large for sunrealtype");
  }
}

/// `array` is the row's name in C, such as `A[2]`.
Vector<Rational> read_row(const sunrealtype* row, std::size_t stages, const std::string& array) {
  if (row == nullptr) throw Error("the table's " + array + " is NULL");
  for (std::size_t j = 0; j < stages; ++j) {
    if (is_finite(row[j])) continue;
    throw Error("the table's " + array + "[" + std::to_string(j) + "] is NaN or infinite");
  }
  return to_rationals(row, stages);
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
  const std::array<Rational, 2> thetas{fraction<Rational>(2, 3), fraction<Rational>(1, 3)};
  for (std::size_t k = 0; k < thetas.size(); ++k) {
    method.slope_weights[k].resize(pair.tableau.stages());
    store_rounded(pair.tableau.slope_weights(thetas[k]), method.slope_weights[k].data());
  }
  return method;
}

Vector<Rational> to_rationals(const sunrealtype* entries, std::size_t count) {
  Vector<Rational> row;
  for (std::size_t j = 0; j < count; ++j) {
    if (!is_finite(entries[j])) throw Error("a coefficient is NaN or infinite");
    row.emplace_back(static_cast<long double>(entries[j]));
  }
  return row;
}

Pair to_pair(ARKodeButcherTable table, const std::string& name) {
  const auto stages = static_cast<std::size_t>(table->stages);
  if (table->stages < 1 || stages > kMaxStages) {
    throw Error("a table needs 1 to " + std::to_string(kMaxStages) + " stages");
  }
  if (table->A == nullptr) throw Error("the table's A is NULL");
  Pair pair;
  pair.name = name;
  pair.source = "SUNDIALS " SUNDIALS_VERSION;
  if (table->q > 0) pair.claimed_order = table->q;
  if (table->p > 0) pair.claimed_embedded_order = table->p;
  pair.digits = kWorkingDigits;
  pair.holds_floats = std::is_same_v<sunrealtype, float>;
  pair.lists_bhat = true;
  pair.tableau.c = read_row(table->c, stages, "c");
  for (std::size_t i = 0; i < stages; ++i) {
    pair.tableau.a.push_back(read_row(table->A[i], stages, "A[" + std::to_string(i) + "]"));
  }
  pair.tableau.b = read_row(table->b, stages, "b");
  if (table->d == nullptr) return pair;
  // A table may have room for an embedding that it neither claims nor fills in.
  Vector<Rational> bhat = read_row(table->d, stages, "d");
  if (table->p > 0 || max_magnitude(bhat) != 0) pair.tableau.bhat = std::move(bhat);
  return pair;
}

}  // namespace arkpairs
