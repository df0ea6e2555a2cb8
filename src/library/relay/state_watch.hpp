// Runs a callback of the program's, and finds out whether it has changed the state.
#pragma once

#include <cmath>
#include <limits>

#include "library/owned_vector.hpp"

namespace arkpairs {

class StateWatch {
 public:
  struct Outcome {
    int flag;
    bool may_have_changed;  ///< It is also true if the callback has failed.
  };

  template <class Callback>
  Outcome run(N_Vector y, const Callback& callback) {
    N_Vector difference = difference_.like(y);
    N_Vector weights = weights_.like(y);
    if (difference == nullptr || weights == nullptr) return {-1, true};
    N_VScale(1, y, difference);
    const int flag = callback();
    if (flag != 0) return {flag, true};
    N_VLinearSum(1, y, -1, difference, difference);
    // This is the one norm that ARKODE always requires. Large weights keep the square of a tiny
    // change above 0.
    N_VConst(std::sqrt(std::sqrt(std::numeric_limits<sunrealtype>::max())), weights);
    return {0, N_VWrmsNorm(difference, weights) != 0};
  }

  void release_vectors() {
    difference_.release();
    weights_.release();
  }

 private:
  LazyVector difference_;
  LazyVector weights_;
};

}  // namespace arkpairs
