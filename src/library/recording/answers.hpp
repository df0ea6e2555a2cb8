// What a reference run does when the command asks it for states.
//
// No two runs share their step ends. So the reference is asked for its state at those of the run
// that is judged, and takes it from its interpolant, which errs as little as its steps. The
// questions are the same for all ranks, which therefore make the same collective calls.
#pragma once

#include <functional>

#include "library/recording/state_reader.hpp"

namespace arkpairs {

/// The program's call of Evolve, with another output time. It returns ARKODE's flag.
using AdvanceTo = std::function<int(sunrealtype)>;

/// Where a recorded integrator stands.
struct RecordedPosition {
  std::uint64_t problem = kUnnumberedProblem;  ///< The first call of Evolve gives it a number.
  Progress reached;                            ///< ARKODE's figures after the latest Evolve.
  sunrealtype returned = 0;                    ///< The latest time that the program was handed.
  sunrealtype answered = 0;  ///< The questions up to this time have had their answers.

  double progress_at(sunrealtype t) const {
    return static_cast<double>(reached.last_step < 0 ? -t : t);
  }
};

/// Stands in for one call of Evolve, and answers the questions that the call passes.
class AnsweringEvolve {
 public:
  AnsweringEvolve(const Record& record, const Handle& arkode, const StateReader& reader,
                  RecordedPosition& position, const AdvanceTo& advance, sunrealtype tout,
                  N_Vector y, int task);

  /// Returns the flag for the program.
  int run();

 private:
  int run_to_output();
  int run_single_step();
  int advance_and_answer(sunrealtype to);
  void answer_last_step(sunrealtype until);

  const Record& record_;
  const Handle& arkode_;
  const StateReader& reader_;
  RecordedPosition& position_;
  const AdvanceTo& advance_;
  const sunrealtype tout_;
  N_Vector y_;
  const bool to_output_;
  /// The signed distance from the latest return to the output. It is 0 for a single step.
  const sunrealtype interval_;
};

}  // namespace arkpairs
