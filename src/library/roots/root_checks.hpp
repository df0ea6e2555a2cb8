// Makes ARKODE find the roots that a long step would hide. ARKODE compares the signs of the root
// functions only at the ends of an interval: a step's end or an output time. When it asks for such
// an end, we first sample inside the interval. If the samples show a hidden root, we jump out of
// Evolve, and call it again with outputs at the suspect times, and then with the program's own.
//
// We also jump out when ARKODE's search has met a value of NaN, since it would never end.
//
// Invariant: ARKODE searches only on values that the program's functions have returned for
// ARKODE's own states, so a wrong guess here costs a look and never a root. The one exception is
// inside a search: ARKODE is told NaN wherever a value has become infinite or ceased to be so.
//
// Both jumps are a longjmp from call() to run_until_jump(). They are safe for these reasons:
//   - ARKODE calls the root functions only between steps, when the last step is complete and
//     counted, and it moves the start of its search only on values that it has received.
//   - If a root function fails there, ARKODE returns at once, with nothing to free or to undo, and
//     Evolve may be called again. The jump leaves the same state. We do not simply fail, because
//     that would reach the program's error handlers.
//   - The frames that it skips are ARKODE's, which are C, and those of the wrapper and of this
//     class, which hold no object with a destructor at that moment. The program's function has
//     returned by then. Keep it so: a StepView or a vector must not be alive at jump_out().
//   - Each integrator has its own jmp_buf, and call() jumps only while evolve() is driving.
//
// A jump has two side effects. The limit of SetMaxNumSteps counts afresh, as in any new Evolve, and
// a SUNDIALS that is built with a profiler misses the end mark of that call.
#pragma once

#include <csetjmp>
#include <optional>
#include <vector>

#include "library/handle.hpp"
#include "library/roots/root_sampler.hpp"

namespace arkpairs {

class RootChecks {
 public:
  RootChecks(const Handle& arkode, Relay& relay)
      : arkode_(arkode), relay_(relay), sampler_(relay) {}

  void set_functions(int functions, ARKRootFn function);
  int count() const { return sampler_.count(); }
  /// Call this whenever ARKODE may call the program's functions directly.
  void lose_track() { front_.t.reset(); }
  void release_vectors();

  /// The program's Evolve, which may take several of ARKODE's.
  int evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret, int task);
  /// Stands in for the program's functions. It may longjmp instead of returning.
  int call(const RootCall& call);

 private:
  enum class Phase {
    kIdle,          ///< We are not driving, and the latest Evolve has ended in order.
    kBrokenOff,     ///< The latest Evolve has ended because a root function failed.
    kResuming,      ///< ARKODE has yet to make its first call after a jump for a hidden root.
    kBeforeSearch,  ///< ARKODE has yet to be given the end of an interval.
    kSearching,     ///< ARKODE has been given one, and may be locating a root before it.
  };

  /// The arguments of ARKODE's Evolve that is running.
  struct Target {
    sunrealtype tout = 0;
    N_Vector yout = nullptr;
    int task = ARK_NORMAL;
  };

  void regain_track();
  /// ARKODE's flag, or nothing if we have jumped out.
  std::optional<int> run_until_jump(EvolveFunction real, sunrealtype* tret);
  [[noreturn]] void jump_out();

  sunrealtype interval_end(const Progress& now) const;
  int at_restart(const RootCall& call, const Progress& now);
  int at_interval_end(const RootCall& end, const Progress& now);
  void plan_outputs(const RootCall& end, const Progress& now);
  int before_search(const RootCall& call);
  int in_search(const RootCall& call);

  const Handle& arkode_;
  Relay& relay_;
  RootSampler sampler_;
  LazyVector scratch_;

  Phase phase_ = Phase::kIdle;  ///< An exception leaves it as it was.
  Target target_;
  std::jmp_buf way_out_;
  std::vector<sunrealtype> pending_outputs_;         ///< The next to ask for is the last.
  std::optional<sunrealtype> divided_interval_end_;  ///< Of the interval that they divide.

  /// While ARKODE searches an interval, this is already that interval's end.
  SearchFront front_;
  std::optional<RootValues> values_at_interval_start_;
  std::optional<sunrealtype> latest_nan_time_;  ///< In the search that is running.
};

}  // namespace arkpairs
