// A copy of what the program's right-hand side has returned at the start or the end of a step.
#pragma once

#include <cassert>

#include "library/owned_vector.hpp"

namespace arkpairs {

/// The arguments of one call of the right-hand side.
struct RhsCall {
  sunrealtype t;
  N_Vector y;
  N_Vector ydot;
  void* user_data;
};

class KeptSlope {
 public:
  /// Copies the result of `call`. It stays unknown if there is no memory for that.
  void keep(const RhsCall& call, bool reusable) {
    N_Vector copy = vector_.like(call.ydot);
    if (copy == nullptr) return;
    N_VScale(1, call.ydot, copy);
    state_ = reusable ? State::kReusable : State::kKnown;
    t_ = call.t;
    user_data_ = call.user_data;
  }
  void forget() { state_ = State::kUnknown; }
  /// The program's function may have changed, though the slope still belongs to its step.
  void forbid_reuse() {
    if (state_ == State::kReusable) state_ = State::kKnown;
  }

  bool is_known() const { return state_ != State::kUnknown; }
  /// Whether the program would return this slope again, for a call at the same state.
  bool can_answer(const RhsCall& call) const {
    return state_ == State::kReusable && t_ == call.t && user_data_ == call.user_data;
  }
  sunrealtype time() const {
    assert(is_known());
    return t_;
  }
  N_Vector vector() const {
    assert(is_known());
    return vector_.get();
  }

 private:
  enum class State { kUnknown, kKnown, kReusable };

  LazyVector vector_;
  State state_ = State::kUnknown;
  sunrealtype t_ = 0;
  void* user_data_ = nullptr;
};

}  // namespace arkpairs
