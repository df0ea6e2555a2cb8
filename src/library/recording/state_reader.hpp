// Reduces the states of one integrator to summaries, from their arrays or else from norms.
#pragma once

#include <memory>

#include "library/handle.hpp"
#include "library/recording/norm_probe.hpp"

namespace arkpairs {

class StateReader {
 public:
  /// Prepares for vectors like this one. If that throws, those without an array cannot be read.
  void start_from(N_Vector initial_state);

  bool uses_norms() const { return probe_ != nullptr; }
  bool can_read(N_Vector y) const { return uses_norms() || has_array(y); }
  /// The value for Point::length.
  std::size_t length_of(N_Vector y) const { return uses_norms() ? 0 : array_length(y); }

  /// The call is collective. It adds the time that it takes to the Record.
  Summary summary_of(N_Vector y, const Handle& arkode) const;

 private:
  std::unique_ptr<NormProbe> probe_;  ///< It exists only for a vector without an array.
};

}  // namespace arkpairs
