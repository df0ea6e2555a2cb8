#include "library/integrator/installed_table.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <cassert>
#include <string>

#include "library/integrator/matching_sundials.hpp"
#include "library/methods/estimate_floor.hpp"
#include "library/relay/fsal.hpp"

namespace arkpairs {
namespace {

/// The estimate is left out, since we scale it, and so is whether FSAL is hidden.
bool same_method(ARKodeButcherTable held, ARKodeButcherTable ours) {
  if (held == nullptr || held->stages != ours->stages) return false;
  const int last = ours->stages - 1;
  const auto same_row = [last](const sunrealtype* one, const sunrealtype* other) {
    return std::equal(one, one + last + 1, other);
  };
  const bool same_last_row =
      same_row(held->A[last], ours->A[last]) || (is_fsal(held) && is_fsal(ours));
  return same_row(held->c, ours->c) && same_row(held->b, ours->b) &&
         std::equal(held->A, held->A + last, ours->A, same_row) && same_last_row;
}

/// ARKODE accepts and sizes steps by the estimate over the tolerances, so this acts as `factor`
/// times those, of whatever kind. Rounding the new weights adds no more than the step's own
/// roundoff.
void divide_estimate(ARKodeButcherTable table, sunrealtype factor) {
  if (factor == 1 || table->d == nullptr) return;
  for (int j = 0; j < table->stages; ++j)
    table->d[j] = table->b[j] + (table->d[j] - table->b[j]) / factor;
}

}  // namespace

void InstalledTable::reconcile(const Wishes& wishes, Held held, int room) {
  const Choice wanted = winner(wishes);
  const bool keeps_table = wanted && held == Held::kOurs && wanted.method == choice_.method;
  int flag = ARK_SUCCESS;
  if (!wanted) {
    restore_user_tables(wishes, held, room);
  } else if (!keeps_table) {
    assert(wanted.method->table->stages <= room);
    if (held == Held::kUsers) save_user_tables(wishes);
    flag = write(*wanted.method);
  }

  choice_ = flag == ARK_SUCCESS ? wanted : Choice{};
  if (choice_.steady) {
    controller_.use_steady(choice_.method->table->p);
  } else {
    controller_.use_users();
  }
  if (!keeps_table) relay_.use(choice_.method);
  if (flag != ARK_SUCCESS)
    throw Error("ARKODE refused the table with flag " + std::to_string(flag));
  assert(!choice_ || is_intact());
}

bool InstalledTable::is_intact() const {
  return same_method(arkode_.table(), choice_.method->table.get());
}

ARKodeButcherTable InstalledTable::user_table() const {
  return choice_ ? saved_tables().either() : arkode_.table();
}

// A pair that the program has named replaces its tables for good, unless an implicit part returns.
void InstalledTable::save_user_tables(const Wishes& wishes) {
  const bool may_return = wishes.forced || wishes.has_implicit_function;
  const Tables held = may_return ? arkode_.tables() : Tables{};
  saved_implicit_.reset(ARKodeButcherTable_Copy(held.implicit_part));
  saved_explicit_.reset(ARKodeButcherTable_Copy(held.explicit_part));
}

// Without a saved table that fits, the program gets the order that it has asked for: SetOrder drops
// ARKODE's tables, and ARKODE then loads its default. Both calls repeat ones that have succeeded.
void InstalledTable::restore_user_tables(const Wishes& wishes, Held held, int room) const {
  if (held == Held::kUsers) return;
  ARKodeButcherTable saved = held == Held::kOurs ? saved_tables().either() : nullptr;
  if (saved != nullptr && saved->stages <= room) {
    arkode_.set_tables(saved_tables());
  } else {
    ARKPAIRS_BYPASS(arkode_, SetOrder, wishes.user_order);
  }
}

int InstalledTable::write(const Method& method) const {
  require_matching_release();
  const int flag = arkode_.set_tables({nullptr, method.table.get()});
  if (flag != ARK_SUCCESS) return flag;
  divide_estimate(arkode_.table(), tolerance_factor_);
  if (method.is_pair) put_floor_under_estimate(arkode_.table());
  return ARK_SUCCESS;
}

}  // namespace arkpairs
