// Evaluates the program's root functions inside an interval of the last step, for hidden_roots.hpp
// to judge. ARKODE sees none of these values.
#pragma once

#include <optional>
#include <vector>

#include "library/roots/hidden_roots.hpp"
#include "library/roots/step_view.hpp"

namespace arkpairs {

/// The arguments of one call of the root functions.
struct RootCall {
  sunrealtype t;
  N_Vector y;
  sunrealtype* g;
  void* user_data;
};

/// How far ARKODE has searched for roots. The next interval starts there.
struct SearchFront {
  std::optional<sunrealtype> t;      ///< Empty if ARKODE has searched without us.
  std::optional<RootValues> values;  ///< What ARKODE holds for the functions there, if we know.
  bool is_event = false;             ///< ARKODE has returned a root there, or been restarted.
};

class RootSampler {
 public:
  explicit RootSampler(Relay& relay) : relay_(relay) {}

  void set_functions(int count, ARKRootFn function);
  int count() const { return static_cast<int>(samples_.at_end.size()); }
  int evaluate(const RootCall& call) const {
    return function_(call.t, call.y, call.g, call.user_data);
  }

  /// Makes the checks between `front` and `end`. A function may have a memory, so this comes before
  /// `end` is evaluated. `output` is the vector that the program has passed to Evolve.
  void make_checks(const SearchFront& front, const RootCall& end, const Progress& now,
                   N_Vector output);
  /// Once `end` has been evaluated too: the times at which ARKODE should look, in their order.
  std::vector<sunrealtype> judge(const RootCall& end, const Progress& now, N_Vector output);

  void release_vectors() { scratch_ = {}; }

 private:
  /// Evaluates the functions at the state that `view` shows. False if there is none, or they fail.
  bool sample(const StepView& view, const RootCall& call) const;
  void sample_tangent(StepView& view, N_Vector output, void* user_data);
  void sample_second_opinions(StepView& view, N_Vector output, void* user_data);

  Relay& relay_;
  ARKRootFn function_ = nullptr;
  IntervalSamples samples_;  ///< A member, so that a step allocates nothing.
  StepView::Scratch scratch_;
};

}  // namespace arkpairs
