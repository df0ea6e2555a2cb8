// What one integrator adds to the Record. Outside `arkpairs try`, each call only tests a flag.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "library/handle.hpp"
#include "library/recording/answers.hpp"

namespace arkpairs {

/// A multirate or splitting method is about to advance an integrator.
void record_inner_integrator() noexcept;

/// In every member, `calls` is the relay's count of the program's calls since start(). It stays 0
/// for an integrator without a relay.
class Recording {
 public:
  /// Call this after Create and after ReInit.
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
    // Within Evolve it is ARKODE that calls GetDky, and the program sees nothing of the result.
    if (on_ && !evolving_) add_query(flag, t, derivative, result, calls);
  }
  /// Call this before ReInit and before Free, so that the last calls are not lost.
  void count(long calls) noexcept {
    if (on_) add_calls(calls);
  }

 private:
  void enter_mode(bool implicit_part, long calls) noexcept;
  int watch_evolve(const AdvanceTo& advance, sunrealtype tout, N_Vector y, int task);
  void note_jump(sunrealtype t);
  void add_calls(long calls) noexcept;
  void add_calls_before_state(Record& record);
  void add_method(std::string_view selected_name) const;
  void add_demand(N_Vector y);
  void add_return(sunrealtype t, bool event);
  void add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y, long calls,
                  std::string_view selected_name) noexcept;
  void add_returned_state(int flag, sunrealtype tout, sunrealtype t, N_Vector y);
  void add_event(sunrealtype t, N_Vector y);
  void add_query(int flag, sunrealtype t, int derivative, N_Vector result, long calls) noexcept;
  void add_state(Kind kind, const Point& point, double progress, N_Vector y);
  Point point_of(sunrealtype t, int derivative, N_Vector y) const;

  bool wanted_ = false;  ///< The program runs under `arkpairs try`.
  bool on_ = false;      ///< A record is wanted, and the integrator is explicit.
  bool evolving_ = false;
  int task_ = ARK_NORMAL;  ///< The task of the latest Evolve.
  Handle arkode_{Stepper::kArk};
  StateReader reader_;
  RecordedPosition position_;

  long recorded_calls_ = 0;     ///< How much of `calls` is in the Record already.
  long calls_since_state_ = 0;  ///< How many of those have led to no state yet.
  std::uint64_t events_ = 0;
  bool demand_is_recorded_ = false;  ///< The Record has the accuracy that this problem asks for.
  std::optional<std::uint64_t> last_step_end_key_;
  std::optional<std::uint64_t> last_query_key_;
};

}  // namespace arkpairs
