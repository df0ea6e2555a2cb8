// Vectors that the library has cloned from the program's.
#pragma once

#include <sundials/sundials_nvector.h>

#include <memory>
#include <type_traits>

#include "library/diagnostics.hpp"

namespace arkpairs {

struct DestroyVector {
  void operator()(N_Vector vector) const { N_VDestroy(vector); }
};
using OwnedVector = std::unique_ptr<std::remove_pointer_t<N_Vector>, DestroyVector>;

/// A vector that is cloned when it is first needed, so that an unused feature costs no memory.
class LazyVector {
 public:
  /// Null, with a message, if there is no memory for it.
  N_Vector like(N_Vector pattern) {
    if (!vector_) vector_.reset(N_VClone(pattern));
    if (!vector_) report_error("right-hand side", "out of memory for a vector");
    return vector_.get();
  }
  /// Null until like() has succeeded.
  N_Vector get() const { return vector_.get(); }
  void release() { vector_.reset(); }

 private:
  OwnedVector vector_;
};

}  // namespace arkpairs
