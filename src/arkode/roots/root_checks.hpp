// Looks for roots inside a step. ARKODE compares the signs of the root functions only at step ends
// and output times, so a long step can hide two crossings. If checks inside the step show that,
// ARKODE is asked for outputs at those checks, and so finds the roots itself. It only ever searches
// on values of the program's functions, so a wrong guess here costs a look, and never a root.
#pragma once

#include <csetjmp>
#include <limits>
#include <vector>

#include "arkode/handle.hpp"
#include "arkode/roots/hidden_roots.hpp"

namespace arkpairs {

class Relay;

class RootChecks {
 public:
  struct Call {
    sunrealtype t;
    N_Vector y;
    sunrealtype* g;
    void* user_data;
  };

  RootChecks(const Handle& arkode, Relay& relay) : arkode_(arkode), relay_(relay) {}

  void set_count(int functions);
  int count() const { return static_cast<int>(searched_.g.size()); }
  /// Before an Evolve that calls the program's functions directly.
  void lose_track() { searched_.t = kUnknown; }

  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  /// Stands in for the program's functions, and may leave ARKODE's Evolve by a jump.
  int call(const Call& call);

 private:
  static constexpr int kChecksPerStep = 4;
  static constexpr sunrealtype kUnknown = std::numeric_limits<sunrealtype>::quiet_NaN();

  struct Point {
    sunrealtype t = kUnknown;
    std::vector<sunrealtype> g;
  };

  int run_until_left(EvolveFunction real, sunrealtype* tret);
  int evaluate(const Call& call) const;
  int at_interval_end(const Call& end, const Progress& now);
  int before_search(const Call& call);
  int in_search(const Call& call);
  void look(const Call& end, const Progress& now);
  void look_closer(const Call& end, const Progress& now);

  const Handle& arkode_;
  Relay& relay_;

  // ARKODE's Evolve that is running.
  sunrealtype tout_ = 0;
  N_Vector yout_ = nullptr;
  int task_ = ARK_NORMAL;
  std::jmp_buf way_out_;
  bool resuming_ = false;             ///< It has yet to make its first call after a jump.
  bool searching_ = false;            ///< It has been given the end of an interval.
  bool broken_off_ = false;           ///< It has failed in a root function, or not returned.
  std::vector<sunrealtype> outputs_;  ///< Those to ask for before the program's, the next last.

  Point searched_;  ///< The end of the latest interval, beyond which ARKODE cannot have searched.
  std::vector<sunrealtype> at_start_;  ///< The values at its start.
  sunrealtype latest_ = kUnknown;      ///< The latest time inside it at which a value was NaN.
  bool at_event_ = false;              ///< ARKODE stands at a root or a restart.
  sunrealtype guided_to_ = kUnknown;   ///< The end of the interval that `outputs_` divide.
  IntervalSamples samples_;
};

}  // namespace arkpairs
