// The table that ARKODE holds, and copies of the program's own where ours has displaced them.
//
// Invariant: after reconcile(), ARKODE holds the winner of the wishes, and the relay and the
// controller have been told of it.
#pragma once

#include "library/integrator/controller.hpp"
#include "library/integrator/wishes.hpp"
#include "library/relay/relay.hpp"

namespace arkpairs {

/// What ARKODE holds when reconcile() is called.
enum class Held {
  kOurs,      ///< The method that we have installed.
  kUsers,     ///< The program's own tables, or none yet.
  kUnusable,  ///< What a failed or refused call has left.
};

class InstalledTable {
 public:
  InstalledTable(const Handle& arkode, Relay& relay, Controller& controller,
                 sunrealtype tolerance_factor)
      : arkode_(arkode),
        relay_(relay),
        controller_(controller),
        tolerance_factor_(tolerance_factor) {}

  /// `room` is the most stages that ARKODE can take. Throws Error if ARKODE refuses the table.
  void reconcile(const Wishes& wishes, Held held, int room);

  /// Empty while the program's own tables run.
  Choice choice() const { return choice_; }
  /// Whether ARKODE still holds that method. A call that we do not see may have replaced it.
  bool is_intact() const;
  /// The program's own table, be it running or saved. Null if it has only asked for an order.
  ARKodeButcherTable user_table() const;
  /// What the error estimates that ARKODE hands out have been divided by.
  sunrealtype estimate_divisor() const { return choice_ ? tolerance_factor_ : 1; }

 private:
  Tables saved_tables() const { return {saved_implicit_.get(), saved_explicit_.get()}; }
  void save_user_tables(const Wishes& wishes);
  void restore_user_tables(const Wishes& wishes, Held held, int room) const;
  int write(const Method& method) const;

  const Handle& arkode_;
  Relay& relay_;
  Controller& controller_;
  sunrealtype tolerance_factor_;
  Choice choice_;
  ButcherTable saved_implicit_;
  ButcherTable saved_explicit_;
};

}  // namespace arkpairs
