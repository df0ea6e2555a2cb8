// ARKODE's step size controller: the steady one, or the program's own. ARKODE cannot be asked for
// its settings, so the program's calls are kept, to be made again when the steady one goes.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "arkode/handle.hpp"

namespace arkpairs {

class Controller {
 public:
  /// A later call of the same kind replaces an earlier one. The first three each choose the
  /// algorithm: by its number, in another way, or as an object of the program's. Only a number
  /// replaces a number, because ARKODE keeps the order and the gains that came with it.
  enum class Setting { kMethod, kAlgorithm, kObject, kBias, kAdjustment, kBounds, kSafety };

  explicit Controller(const Handle& arkode) : arkode_(arkode) {}

  /// Steady for a table of this embedded order; without one, the program's own.
  void choose(std::optional<int> embedded_order);
  bool steady() const { return embedded_order_.has_value(); }

  /// After a call by the program, which `repeat` makes again.
  void note(Setting kind, std::function<void()> repeat);
  /// After SetAdaptivityMethod, which `repeat` calls again with the given choice of order.
  void note_method(int method, int pq, const std::function<void(int pq)>& repeat);
  /// After SetAdaptivityFn, with a function or with NULL.
  void note_function(bool given, std::function<void()> repeat);
  /// Whether the algorithm in force might divide by 0 after SetInitStep.
  bool needs_earlier_steps() const { return !steady() && own_needs_earlier_steps_; }
  /// After ARKStepSetOptimalParams; the order is 0 for an explicit integrator.
  void note_optimal(int imex_order);
  /// After SetMaxErrTestFails, with a limit of the program's own or a request for the default.
  void note_failures(bool own);
  void before_set_defaults();
  /// After any call that may have changed a setting.
  void insist() const;
  /// The program may destroy its object while no Evolve needs it, so it is handed back only now.
  void before_evolve() {
    if (object_owed_) give_back(true);
  }

 private:
  struct OwnSetting {
    Setting kind;
    std::function<void()> repeat;
  };

  bool has(Setting kind) const;
  void forget(Setting first, Setting last);
  void give_back(bool with_object);

  const Handle& arkode_;
  std::optional<int> embedded_order_;
  std::vector<OwnSetting> own_settings_;
  int own_pq_ = 0;
  bool own_needs_earlier_steps_ = false;
  bool own_failures_ = false;
  bool object_owed_ = false;
  bool after_set_defaults_ = false;
};

}  // namespace arkpairs
