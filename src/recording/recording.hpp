// What one integrator adds to the Record. Outside `arkpairs try`, each call only tests a flag.
#pragma once

#include <string_view>

#include "arkode/versions.hpp"
#include "recording/norm_probe.hpp"

namespace arkpairs {

/// `calls` is the relay's count since start(), which stays 0 for an integrator without one.
class Recording {
 public:
  /// After Create or ReInit.
  void start(Stepper stepper, void* memory, bool implicit_part, N_Vector y0) noexcept;
  void resize(N_Vector y) noexcept;

  /// `advance(t)` is the program's Evolve with another tout. Returns its flag.
  template <class Advance>
  int evolve(const Advance& advance, sunrealtype tout, N_Vector /*y*/, int /*task*/) {
    if (on_) lift_step_limit();
    return advance(tout);
  }
  /// `selected_name` is empty if arkpairs has selected no method.
  void after_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y, long calls,
                    std::string_view selected_name) noexcept {
    if (on_) add_evolve(flag, tout, tret, y, calls, selected_name);
  }
  void after_query(int /*flag*/, sunrealtype /*t*/, int /*derivative*/, N_Vector /*result*/,
                   long calls) noexcept {
    count(calls);
  }
  /// Before ReInit and Free.
  void count(long calls) noexcept {
    if (on_) add_calls(calls);
  }

 private:
  void lift_step_limit() const;
  bool adaptive() const;
  N_Vector error_weights(SUNContext context) const;
  void add_calls(long calls) noexcept;
  void add_method(std::string_view selected_name) const;
  void add_output(sunrealtype t, N_Vector y);
  void add_evolve(int flag, sunrealtype tout, const sunrealtype* tret, N_Vector y, long calls,
                  std::string_view selected_name) noexcept;

  bool on_ = false;
  Stepper stepper_ = Stepper::kArk;
  void* memory_ = nullptr;
  long counted_calls_ = 0;
  long calls_since_output_ = 0;
  std::unique_ptr<NormProbe> probe_;  ///< Only for a vector without an array.
};

}  // namespace arkpairs
