// Looks for roots inside a step. ARKODE compares the signs of the root functions only at step ends
// and output times, so a long step can hide two crossings. This stands in for those functions: when
// ARKODE asks for the end of an interval, it looks inside first, and shows ARKODE the first
// crossing. ARKODE then locates and reports that as it would any other.
#pragma once

#include <vector>

#include "arkode/handle.hpp"

namespace arkpairs {

class Relay;

class RootChecks {
 public:
  static constexpr int kChecksPerStep = 4;

  struct Call {
    sunrealtype t;
    N_Vector y;
    sunrealtype* g;
    void* user_data;
  };

  RootChecks(const Handle& arkode, Relay& relay) : arkode_(arkode), relay_(relay) {}

  // After the program's RootInit and SetRootDirection.
  void set_functions(int wanted, ARKRootFn given);
  void set_directions(const int* directions);
  ARKRootFn function() const { return function_; }
  int count() const { return static_cast<int>(values_.size()); }

  /// Before an Evolve that calls the program's functions directly.
  void lose_track();
  // Around one that does not.
  void begin_evolve(sunrealtype tout, int task);
  /// True if ARKODE has stopped at the decoy, and must be called again.
  bool end_evolve(int flag);

  int call(const Call& call);

 private:
  using Values = std::vector<sunrealtype>;

  /// What ARKODE gets in place of the program's values.
  enum class Show {
    kTruth,
    kFrozen,  ///< Beyond `time_` they stay as they are there, just after a crossing.
    kDecoy,   ///< One root at `time_`, which the program will not hear of.
    kResumed  ///< Those at `time_`, once, as ARKODE goes on from the decoy.
  };

  int evaluate(const Call& call) const { return function_(call.t, call.y, call.g, call.user_data); }
  int at_start(const Call& call, const Progress& now);
  int scan(const Call& end, const Progress& now);
  bool crosses(std::size_t i, sunrealtype before, sunrealtype after) const;
  bool any_crosses(const Values& before, const sunrealtype* after) const;
  int show_crossing(const Call& end, sunrealtype from, sunrealtype to);
  int narrow(const Call& call);
  int show_decoy(const Call& call) const;
  void note_checked(const Call& call);

  const Handle& arkode_;
  Relay& relay_;
  ARKRootFn function_ = nullptr;
  std::vector<int> directions_;
  sunrealtype tout_ = 0;
  int task_ = ARK_NORMAL;

  // ARKODE's own state: it has searched up to `checked_`, and compares with `values_`.
  bool known_ = false;
  sunrealtype checked_ = 0;
  Values values_;
  std::vector<bool> dormant_;  ///< It may be ignoring these, which were 0 at a start.

  Show show_ = Show::kTruth;
  sunrealtype time_ = 0;
  Values latest_;  ///< The latest that were not 0, up to `time_` or as far as a scan has come.
  std::size_t decoy_ = 0;
};

}  // namespace arkpairs
