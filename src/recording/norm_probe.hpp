// Reduces a vector whose entries cannot be read to a Summary, with only those operations that
// ARKODE itself requires. Every call is collective, and throws std::bad_alloc.
#pragma once

#include "arkode/owned_vector.hpp"
#include "recording/summary.hpp"

namespace arkpairs {

class NormProbe {
 public:
  explicit NormProbe(N_Vector initial_state);

  /// Fills a zeroed summary, and returns the number of values in its sketches.
  std::size_t summarise(N_Vector y, Summary& summary) const;

 private:
  OwnedVector initial_state_;
};

}  // namespace arkpairs
