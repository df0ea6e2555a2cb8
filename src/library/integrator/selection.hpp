// Turns the program's calls into Wishes, and has the InstalledTable follow them. winner() in
// wishes.hpp says which table runs. The members throw Error.
//
// Invariant: the winner of the wishes fits the stages that ARKODE has allocated.
#pragma once

#include <optional>
#include <string>

#include "library/environment.hpp"
#include "library/integrator/installed_table.hpp"
#include "library/integrator/stage_room.hpp"
#include "library/integrator/wishes.hpp"

namespace arkpairs {

class Selection {
 public:
  Selection(const Handle& arkode, Relay& relay, Controller& controller, bool implicit_function,
            const Environment& environment);

  /// After Create or ReInit, with or without an implicit function.
  void start(bool implicit_function);
  /// Before a call that makes ARKStep integrate its implicit function. If that call fails,
  /// catch_up() brings the method back.
  void make_way_for_implicit_part();
  /// After ARKStep has taken up its implicit function, or set it aside.
  void set_implicit_part(bool implicit_part);

  /// The program has named a method. Nothing changes if it cannot be used here.
  void select(Choice named);
  /// One of ARKODE's table setters has returned `flag`. `order` is the argument of SetOrder.
  void note_user_table(int flag, std::optional<int> order);
  /// Notes a table that the program has set without arkpairs seeing it, and installs the winner of
  /// the wishes if ARKODE does not hold it.
  void catch_up();

  /// After a call that may have allocated the stages.
  void note_run(Allocation allocation);
  /// Before the table changes. SUNDIALS' own calls of Evolve do not reach the redirect header.
  void note_unseen_run();
  void note_resize() { room_.limit_to(arkode_.table()); }
  /// Before ARKODE uses its stages.
  void require_room() const;

  /// Empty while the program's own tables run.
  Choice choice() const { return installed_.choice(); }
  const Wishes& wishes() const { return wishes_; }
  sunrealtype estimate_divisor() const { return installed_.estimate_divisor(); }
  bool has_run() const { return room_.has_run(); }
  /// The stages of the table that the program has asked for; for an order, the most it may have.
  int user_stages() const;
  /// The order of the tables, if there is an implicit part.
  std::optional<int> imex_order() const;

 private:
  void note_mode(bool implicit_part);
  void drop_wishes_without_room();
  void reconcile(const Wishes& wishes, Held held);
  std::string no_room_for(const std::string& name, int stages) const;

  const Handle& arkode_;
  const Relay& relay_;
  Wishes wishes_;
  InstalledTable installed_;
  StageRoom room_;
  /// ARKODE holds a table that somebody has set, and not the default that it loads as it allocates.
  bool table_was_set_ = false;
};

}  // namespace arkpairs
