#include "arkode/integrator/selection.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <string>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/integrator/matching_sundials.hpp"
#include "arkode/methods/estimate_floor.hpp"
#include "arkode/relay/fsal.hpp"

namespace arkpairs {
namespace {

bool same_method(ARKodeButcherTable held, ARKodeButcherTable ours) {
  if (held == nullptr || held->stages != ours->stages) return false;
  const int stages = ours->stages;
  const auto same_row = [stages](const sunrealtype* one, const sunrealtype* other) {
    return std::equal(one, one + stages, other);
  };
  return same_row(held->c, ours->c) && same_row(held->b, ours->b) &&
         std::equal(held->A, held->A + stages - 1, ours->A, same_row) &&
         (same_row(held->A[stages - 1], ours->A[stages - 1]) || (is_fsal(held) && is_fsal(ours)));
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

Selection::Selection(const Handle& arkode, Relay& relay, bool implicit_part,
                     const Variables& variables)
    : arkode_(arkode),
      relay_(relay),
      controller_(arkode),
      tolerance_factor_(static_cast<sunrealtype>(variables.tolerance_factor)),
      implicit_function_(implicit_part),
      implicit_part_(implicit_part),
      forced_(implicit_part ? Choice{} : forced_choice(variables.table)) {}

void Selection::start(bool implicit_function) {
  implicit_function_ = implicit_function;
  note_mode(implicit_function);
  check();
}

void Selection::give_back() {
  note_unseen_run();
  if (!selected_) return;
  ARKodeButcherTable own = own_tables().either();
  if (own != nullptr && own->stages <= room_.stages()) {
    arkode_.set_tables(own_tables());
  } else {
    ARKPAIRS_BYPASS(arkode_, SetOrder, own_order_);
  }
  table_was_set_ = arkode_.table() != nullptr;
  step_aside();
}

void Selection::set_implicit_part(bool implicit_part) {
  note_unseen_run();
  note_mode(implicit_part);
  check();
}

void Selection::note_mode(bool implicit_part) {
  if (std::exchange(implicit_part_, implicit_part) == implicit_part) return;
  forced_ = {};
  if (!implicit_part) forced_ = forced_choice(read_environment().table);
}

void Selection::select(Choice choice) {
  note_unseen_run();
  if (implicit_part_) {
    throw Error(
        "the integrator has an implicit part, and the pairs are purely explicit methods; "
        "ARKStepSetExplicit would set that part aside");
  }
  const Choice wanted = forced_ ? forced_ : choice;
  if (wanted.method->table->stages > room_.stages()) {
    throw Error(no_room_for(wanted.method->name, wanted.method->table->stages) +
                "; select the pair before the first Evolve");
  }
  if (!selected_) keep_own_tables();
  method() == wanted.method&& intact() ? adopt(wanted) : install(wanted);
  named_ = choice;
}

void Selection::note_own_table(int flag, std::optional<int> order) {
  table_was_set_ = arkode_.table() != nullptr;
  if (flag != ARK_SUCCESS) {  // It may have dropped the table all the same.
    if (selected_ && !intact()) install(selected_);
    return;
  }
  own_order_ = order.value_or(own_order_);
  const Choice named_before = std::exchange(named_, {});
  const bool implicit_table = arkode_.tables().implicit_part != nullptr;
  if (table_was_set_ && (!forced_ || implicit_table) && !has_room_for(arkode_.table()->stages)) {
    const std::string message = no_room_for("the table", arkode_.table()->stages);
    named_ = named_before;
    selected_ ? install(selected_) : void(ARKPAIRS_BYPASS(arkode_, SetOrder, own_order_));
    throw Error(message);
  }
  if (table_was_set_) note_mode(implicit_table);
  if (!take_up()) step_aside();
}

void Selection::check() {
  if (!selected_) {
    take_up();
  } else if (!intact()) {
    note_own_table(ARK_SUCCESS, {});
  }
}

/// Installs the method that is forced, or else named, in place of the program's own tables.
bool Selection::take_up() {
  for (Choice* wanted : {&forced_, &named_}) {
    if (implicit_part_ || !*wanted) continue;
    const Method& method = *wanted->method;
    if (method.table->stages <= room_.stages()) {
      keep_own_tables();
      install(*wanted);
      return true;
    }
    trace(
        (wanted == &forced_ ? "ARKPAIRS_TABLE is ignored: " : "the pair is not taken up again: ") +
        no_room_for(method.name, method.table->stages));
    *wanted = {};
  }
  return false;
}

void Selection::keep_own_tables() {
  const Tables held = forced_ || implicit_function_ ? arkode_.tables() : Tables{};
  own_implicit_table_.reset(ARKodeButcherTable_Copy(held.implicit_part));
  own_explicit_table_.reset(ARKodeButcherTable_Copy(held.explicit_part));
}

void Selection::note_run(bool certain) {
  room_.note_run(arkode_, certain, method() != nullptr);
  // The implicit stages are allocated apart, and are freed by the count of the latest table.
  if (implicit_part_) room_.note_resize(arkode_);
}

// A table that nobody has set is ARKODE's default, which it loads as it allocates.
void Selection::note_unseen_run() {
  if (room_.certain()) return;
  const bool called = relay_.counts().forwarded > 0;
  if (called || !table_was_set_) note_run(called);
}

void Selection::require_room() const {
  if (selected_ || has_room_for(own_stages())) return;
  throw Error(no_room_for("ARKODE's table for this order", own_stages()));
}

int Selection::own_stages() const {
  if (selected_ && named_) return named_.method->table->stages;
  ARKodeButcherTable table = selected_ ? own_tables().either() : arkode_.table();
  return table != nullptr ? table->stages : most_default_stages(own_order_, implicit_part_);
}

int Selection::imex_order() const {
  if (!implicit_part_) return 0;
  return arkode_.table() != nullptr ? arkode_.table()->q : own_order_ > 0 ? own_order_ : 4;
}

bool Selection::has_room_for(int stages) const {
  return !room_.allocated_for_us() || stages <= room_.stages();
}

std::string Selection::no_room_for(const std::string& name, int stages) const {
  return name + " needs " + std::to_string(stages) +
         " stages, but the integrator has already run with " + std::to_string(room_.stages()) +
         " and ARKODE cannot add more";
}

bool Selection::intact() const { return same_method(arkode_.table(), method()->table.get()); }

void Selection::install(Choice choice) {
  require_matching_release();
  const int flag = arkode_.set_tables({nullptr, choice.method->table.get()});
  if (flag != ARK_SUCCESS) {
    step_aside();
    throw Error("ARKODE refused the table with flag " + std::to_string(flag));
  }
  divide_estimate(arkode_.table(), tolerance_factor_);
  if (choice.method->is_pair) put_floor_under_estimate(arkode_.table());
  table_was_set_ = true;
  adopt(choice);
  relay_.use(choice.method);
}

void Selection::adopt(Choice choice) {
  selected_ = choice;
  controller_.choose(choice.steady ? std::optional(choice.method->table->p) : std::nullopt);
}

void Selection::step_aside() {
  adopt({});
  relay_.use(nullptr);
}

}  // namespace arkpairs
