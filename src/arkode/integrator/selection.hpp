// Which table an integrator runs: the program's own, a pair that it has named, or what
// ARKPAIRS_TABLE forces on it. The members throw Error.
#pragma once

#include <optional>
#include <string>

#include "arkode/environment.hpp"
#include "arkode/integrator/controller.hpp"
#include "arkode/integrator/stage_room.hpp"
#include "arkode/methods/table_names.hpp"
#include "arkode/relay/relay.hpp"

namespace arkpairs {

class Selection {
 public:
  Selection(const Handle& arkode, Relay& relay, bool implicit_part, const Variables& variables);

  /// After Create or ReInit, with or without an implicit function.
  void start(bool implicit_function);
  /// Before ARKStep takes up an implicit part, the method makes way for the program's own tables.
  void give_back();
  /// After it has taken one up, or set it aside.
  void set_implicit_part(bool implicit_part);

  /// Changes nothing if the method cannot be used here.
  void select(Choice choice);
  /// After one of ARKODE's setters has returned `flag`; `order` is that of SetOrder.
  void note_own_table(int flag, std::optional<int> order);
  /// The program may have set a table without arkpairs seeing it.
  void check();

  /// After a call that may have allocated the stages, and has if `certain`.
  void note_run(bool certain);
  /// Before the table changes: SUNDIALS' own calls do not reach the redirect header.
  void note_unseen_run();
  void note_resize() { room_.note_resize(arkode_); }
  /// Before ARKODE uses its stages.
  void require_room() const;

  const Method* method() const { return selected_.method; }
  bool steady() const { return selected_.steady; }
  Controller& controller() { return controller_; }
  sunrealtype estimate_divisor() const { return selected_ ? tolerance_factor_ : 1; }
  bool implicit_part() const { return implicit_part_; }
  bool implicit_function() const { return implicit_function_; }
  bool forced() const { return forced_.method != nullptr; }
  bool has_run() const { return room_.certain(); }
  /// Of the table that the program has asked for; for an order, the most that it may have.
  int own_stages() const;
  /// 0 without an implicit part.
  int imex_order() const;

 private:
  Tables own_tables() const { return {own_implicit_table_.get(), own_explicit_table_.get()}; }
  bool has_room_for(int stages) const;
  std::string no_room_for(const std::string& name, int stages) const;
  bool intact() const;
  void note_mode(bool implicit_part);
  bool take_up();
  void keep_own_tables();
  void install(Choice choice);
  void adopt(Choice choice);
  void step_aside();

  const Handle& arkode_;
  Relay& relay_;
  Controller controller_;
  StageRoom room_;
  sunrealtype tolerance_factor_;
  bool implicit_function_;
  bool implicit_part_;  ///< ARKStep has such a function, and has not been told to ignore it.
  Choice forced_;
  Choice selected_;
  bool table_was_set_ = false;

  // What the program has asked for. Its tables are kept only where they may be needed again.
  Choice named_;
  int own_order_ = 0;
  ButcherTable own_implicit_table_;
  ButcherTable own_explicit_table_;
};

}  // namespace arkpairs
