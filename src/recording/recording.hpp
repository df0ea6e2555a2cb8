// What one integrator adds to the Record. Outside `arkpairs try`, each call only tests a flag.
#pragma once

#include <functional>
#include <string_view>

#include "arkode/handle.hpp"
#include "recording/norm_probe.hpp"

namespace arkpairs {

/// A multirate or splitting method is about to advance an integrator.
void record_inner_integrator() noexcept;

/// `calls` is the relay's count since start(), which stays 0 for an integrator without one.
class Recording {
 public:
  /// After Create or ReInit.
  void start(Stepper stepper, void* memory, bool implicit_part, N_Vector y0) noexcept;
  void set_implicit_part(bool implicit_part, long calls) noexcept;
  void resize(N_Vector y) noexcept;

  /// `advance(t)` is the program's Evolve with another tout. Returns its flag.
  template <class Advance>
  int evolve(const Advance& advance, sunrealtype tout, N_Vector y, int task) {
    return wanted_ ? watch_evolve(std::cref(advance), tout, y, task) : advance(tout);
  }
  /// `selected_name` is empty if arkpairs has selected no method.
  void after_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y, long calls,
                    std::string_view selected_name) noexcept {
    if (on_) add_evolve(flag, tout, tret, y, calls, selected_name);
  }
  void after_query(int flag, sunrealtype t, int derivative, N_Vector result, long calls) noexcept {
    // ARKODE calls GetDky for itself too.
    if (on_ && !evolving_) add_query(flag, t, derivative, result, calls);
  }
  /// Before ReInit and Free.
  void count(long calls) noexcept {
    if (on_) add_calls(calls);
  }

 private:
  using AnyAdvance = std::function<int(sunrealtype)>;

  // recording.cpp: what the program does and sees.
  void enter_mode(bool implicit_part, long calls) noexcept;
  int watch_evolve(const AnyAdvance& advance, sunrealtype tout, N_Vector y, int task);
  void note_jump(sunrealtype t);
  bool adaptive() const;
  N_Vector error_weights(SUNContext context) const;
  void add_calls(long calls) noexcept;
  void add_method(std::string_view selected_name) const;
  void add_demand(N_Vector y);
  void add_return(sunrealtype t, bool event);
  void add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y, long calls,
                  std::string_view selected_name) noexcept;
  void add_event(sunrealtype t, N_Vector y);
  void add_query(int flag, sunrealtype t, int derivative, N_Vector result, long calls) noexcept;
  void add_state(Kind kind, sunrealtype t, int derivative, N_Vector y);
  Point point_at(sunrealtype t, int derivative, N_Vector y) const;
  double progress_at(sunrealtype t) const;
  Summary summary_of(N_Vector y) const;

  // answers.cpp: what a reference run does when it is asked for states.
  int evolve_and_answer(const AnyAdvance& advance, const Record& record, sunrealtype tout,
                        N_Vector y);
  void answer(const Record& record, N_Vector like, sunrealtype until, sunrealtype outputs_from);

  bool wanted_ = false;
  bool on_ = false;  ///< It is wanted, and the integrator is explicit.
  bool evolving_ = false;
  int task_ = ARK_NORMAL;
  Handle arkode_{Stepper::kArk};
  std::unique_ptr<NormProbe> probe_;  ///< Only for a vector without an array.

  long counted_calls_ = 0;
  long calls_since_state_ = 0;
  std::uint64_t events_ = 0;
  std::uint64_t problem_ = 0;  ///< As in Point.
  bool demand_is_recorded_ = false;

  // Since the latest jump in time.
  Progress reached_;
  sunrealtype returned_ = 0;
  sunrealtype answered_ = 0;
  std::uint64_t step_end_key_ = 0;
  std::uint64_t query_key_ = 0;
};

}  // namespace arkpairs
