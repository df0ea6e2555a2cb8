#include "library/integrator/selection.hpp"

#include <arkpairs/error.hpp>
#include <string>

#include "library/diagnostics.hpp"

namespace arkpairs {
namespace {

int stages_of(Choice choice) { return choice.method->table->stages; }

}  // namespace

Selection::Selection(const Handle& arkode, Relay& relay, Controller& controller,
                     bool implicit_function, const Environment& environment)
    : arkode_(arkode),
      relay_(relay),
      installed_(arkode, relay, controller,
                 static_cast<sunrealtype>(environment.tolerance_factor)) {
  wishes_.has_implicit_function = implicit_function;
  wishes_.has_implicit_part = implicit_function;
  if (!implicit_function) wishes_.forced = forced_choice(environment.table);
}

void Selection::start(bool implicit_function) {
  wishes_.has_implicit_function = implicit_function;
  note_mode(implicit_function);
  catch_up();
}

void Selection::make_way_for_implicit_part() {
  note_unseen_run();
  if (!choice()) return;
  Wishes afterwards = wishes_;
  afterwards.has_implicit_part = true;
  reconcile(afterwards, Held::kOurs);
}

void Selection::set_implicit_part(bool implicit_part) {
  note_unseen_run();
  note_mode(implicit_part);
  catch_up();
}

// ARKPAIRS_TABLE is read only for an explicit integrator, so a bad value stops no implicit one.
void Selection::note_mode(bool implicit_part) {
  if (implicit_part == wishes_.has_implicit_part) return;
  wishes_.has_implicit_part = implicit_part;
  wishes_.forced = {};
  if (!implicit_part) wishes_.forced = forced_choice(read_environment().table);
}

void Selection::select(Choice named) {
  note_unseen_run();
  Wishes afterwards = wishes_;
  afterwards.named = named;
  const Choice wanted = winner(afterwards);
  if (!wanted) {
    throw Error(
        "the integrator has an implicit part, and the pairs are purely explicit methods; "
        "ARKStepSetExplicit would set that part aside");
  }
  if (stages_of(wanted) > room_.stages()) {
    throw Error(no_room_for(wanted.method->name, stages_of(wanted)) +
                "; select the pair before the first Evolve");
  }
  Held held = Held::kUsers;
  if (choice()) held = installed_.is_intact() ? Held::kOurs : Held::kUnusable;
  reconcile(afterwards, held);
  wishes_ = afterwards;
}

void Selection::note_user_table(int flag, std::optional<int> order) {
  const Tables given = arkode_.tables();
  table_was_set_ = given.either() != nullptr;
  if (flag != ARK_SUCCESS) {
    // A setter that fails may have dropped our table all the same.
    if (choice() && !installed_.is_intact()) reconcile(wishes_, Held::kUnusable);
    return;
  }
  wishes_.user_order = order.value_or(wishes_.user_order);
  if (table_was_set_) {
    const bool is_implicit = given.implicit_part != nullptr;
    const bool would_run = is_implicit || !wishes_.forced;
    const int stages = given.either()->stages;
    if (would_run && room_.excludes_user_table(stages)) {
      reconcile(wishes_, Held::kUnusable);
      throw Error(no_room_for("the table", stages));
    }
  }
  wishes_.named = {};
  if (table_was_set_) note_mode(given.implicit_part != nullptr);
  drop_wishes_without_room();
  reconcile(wishes_, Held::kUsers);
}

void Selection::catch_up() {
  if (choice()) {
    if (!installed_.is_intact()) note_user_table(ARK_SUCCESS, std::nullopt);
    return;
  }
  drop_wishes_without_room();
  if (winner(wishes_)) reconcile(wishes_, Held::kUsers);
}

// These wishes were made earlier, so there is no call that could fail for them now.
void Selection::drop_wishes_without_room() {
  while (winner(wishes_) && stages_of(winner(wishes_)) > room_.stages()) {
    Choice& dropped = wishes_.forced ? wishes_.forced : wishes_.named;
    const char* what =
        wishes_.forced ? "ARKPAIRS_TABLE is ignored: " : "the pair is not taken up again: ";
    trace(what + no_room_for(dropped.method->name, stages_of(dropped)));
    dropped = {};
  }
}

void Selection::reconcile(const Wishes& wishes, Held held) {
  installed_.reconcile(wishes, held, room_.stages());
  table_was_set_ = arkode_.table() != nullptr;
}

void Selection::note_run(Allocation allocation) {
  if (!room_.has_run()) room_.note_run(arkode_.table(), allocation, choice().method != nullptr);
  // The implicit stages are allocated apart, and are freed by the count of the latest table.
  if (wishes_.has_implicit_part) room_.limit_to(arkode_.table());
}

void Selection::note_unseen_run() {
  if (room_.has_run()) return;
  if (relay_.counts().forwarded > 0) {
    note_run(Allocation::kCertain);
  } else if (!table_was_set_) {
    note_run(Allocation::kPossible);
  }
}

void Selection::require_room() const {
  if (choice() || !room_.excludes_user_table(user_stages())) return;
  throw Error(no_room_for("ARKODE's table for this order", user_stages()));
}

int Selection::user_stages() const {
  if (choice() && wishes_.named) return stages_of(wishes_.named);
  ARKodeButcherTable table = installed_.user_table();
  if (table != nullptr) return table->stages;
  return most_default_stages(wishes_.user_order, wishes_.has_implicit_part);
}

std::optional<int> Selection::imex_order() const {
  if (!wishes_.has_implicit_part) return std::nullopt;
  if (arkode_.table() != nullptr) return arkode_.table()->q;
  return wishes_.user_order > 0 ? wishes_.user_order : kDefaultOrder;
}

std::string Selection::no_room_for(const std::string& name, int stages) const {
  return name + " needs " + std::to_string(stages) +
         " stages, but the integrator has already run with " + std::to_string(room_.stages()) +
         " and ARKODE cannot add more";
}

}  // namespace arkpairs
