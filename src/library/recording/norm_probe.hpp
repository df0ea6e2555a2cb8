// Reduces a vector whose entries cannot be read to a Summary, with only those operations that
// ARKODE itself requires. Every call is collective, and throws std::bad_alloc.
#pragma once

#include "library/owned_vector.hpp"
#include "library/recording/summary.hpp"

namespace arkpairs {

OwnedVector clone_of(N_Vector vector);

class NormProbe {
 public:
  explicit NormProbe(N_Vector initial_state);

  /// Fills a zeroed summary.
  void summarise(N_Vector y, Summary& summary) const;

 private:
  OwnedVector initial_state_;
};

}  // namespace arkpairs
