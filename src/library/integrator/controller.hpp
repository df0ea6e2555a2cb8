// ARKODE's step size controller: the steady one, or the program's own. ARKODE cannot be asked for
// its settings, so the program's calls are kept, to be made again when the steady one goes.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "library/handle.hpp"

namespace arkpairs {

class Controller {
 public:
  /// A later call of the same kind replaces an earlier one. The first three each choose the
  /// algorithm: by its number, in another way, or as an object of the program's. Only a number
  /// replaces a number, because ARKODE keeps the order and the gains that came with it.
  enum class Setting { kMethod, kAlgorithm, kObject, kBias, kAdjustment, kBounds, kSafety };

  explicit Controller(const Handle& arkode) : arkode_(arkode) {}

  void use_steady(int embedded_order);
  void use_users();
  bool is_steady() const { return steady_order_.has_value(); }
  /// Whether the algorithm in force might divide by 0 after SetInitStep.
  bool needs_earlier_steps() const { return !is_steady() && user_needs_earlier_steps_; }

  /// After a call by the program, which `repeat` makes again.
  void note(Setting kind, std::function<void()> repeat);
  /// After SetAdaptivityMethod, which `repeat` calls again with the given choice of order.
  void note_method(int method, int pq, const std::function<void(int pq)>& repeat);
  /// After SetAdaptivityFn, with a function or with NULL.
  void note_function(bool given, std::function<void()> repeat);
  /// After ARKStepSetOptimalParams. An explicit integrator has no such order.
  void note_optimal(std::optional<int> imex_order);
  /// After SetMaxErrTestFails, with a limit of the program's own or a request for the default.
  void note_failure_limit(bool is_users);
  void before_set_defaults();
  /// Call this after anything that may have changed a setting behind our back.
  void reassert_steady() const;
  /// The program may destroy its object while no Evolve needs it, so it is handed back only now.
  void before_evolve();

 private:
  struct UserSetting {
    Setting kind;
    std::function<void()> repeat;
  };

  bool has(Setting kind) const;
  /// Forgets the kinds from `first` to `last`, in the order of their declaration.
  void forget(Setting first, Setting last);
  /// Makes the program's calls again, on top of ARKODE's defaults.
  void repeat_user_settings();

  const Handle& arkode_;
  std::optional<int> steady_order_;  ///< The embedded order that the steady controller is set for.
  std::vector<UserSetting> user_settings_;  ///< In the order of the calls.
  int user_pq_ = 0;                         ///< The program's choice of order for its controller.
  bool user_needs_earlier_steps_ = false;
  bool user_limits_failures_ = false;
  bool object_is_owed_ = false;  ///< The steady one has gone, and the program's object is not back.
  bool after_set_defaults_ = false;
};

}  // namespace arkpairs
