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
  /// A later call of the same kind replaces an earlier one.
  enum class Setting { kAlgorithm, kAdjustment, kBias, kBounds, kSafety, kOptimalParameters };

  explicit Controller(const Handle& arkode) : arkode_(arkode) {}

  /// Steady for a table of this embedded order; without one, the program's own.
  void choose(std::optional<int> embedded_order);
  bool steady() const { return embedded_order_.has_value(); }

  /// After a call by the program, which `repeat` makes again.
  void note(Setting kind, std::function<void()> repeat);
  /// After SetDefaults.
  void forget_settings() { own_settings_.clear(); }
  /// After any call that may have changed a setting.
  void insist() const;

 private:
  struct OwnSetting {
    Setting kind;
    std::function<void()> repeat;
  };

  const Handle& arkode_;
  std::optional<int> embedded_order_;
  std::vector<OwnSetting> own_settings_;
};

}  // namespace arkpairs
