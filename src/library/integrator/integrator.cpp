#include "library/integrator/integrator.hpp"

#include <arkpairs/error.hpp>
#include <string>

#include "library/diagnostics.hpp"
#include "library/integrator/matching_sundials.hpp"
#include "library/methods/methods.hpp"
#include "library/methods/rounded_catalogue.hpp"
#include "library/vector/fast_vector.hpp"

namespace arkpairs {
namespace {

/// An ImEx integrator may be made explicit later, but must not crowd out those that are.
constexpr std::size_t kImExThunks = kThunkCount / 4;

/// ARKODE says only "negative b value", to a program that may never have chosen the table.
[[noreturn]] void refuse_relaxation(const Method& method) {
  std::vector<std::string> suitable;
  for (const std::string& name : rounded_pair_names()) {
    if (!find_method(name).has_negative_weight()) suitable.push_back(name);
  }
  throw Error(method.name +
              " has a negative weight, and ARKODE's relaxation takes only tables without one: " +
              join(suitable, ", "));
}

}  // namespace

Integrator::Integrator(Stepper stepper, bool implicit_function, const Environment& environment)
    : arkode_{stepper},
      commentary_(stepper, environment),
      accelerate_(environment.accelerate),
      relay_(arkode_),
      selection_(arkode_, relay_, controller_, implicit_function, environment) {
  require_matching_types();
}

ARKRhsFn Integrator::prepare(ARKRhsFn function, bool implicit_function) {
  if (arkode_.memory != nullptr) {
    selection_.note_unseen_run();
    first_step_.note_unseen_change();
    if (implicit_function) selection_.make_way_for_implicit_part();
  }
  const std::size_t spare = implicit_function ? kThunkCount - kImExThunks : 0;
  if (function == nullptr) return nullptr;
  thunk_.take(relay_, spare);
  return thunk_.is_taken() ? thunk_at(thunk_.index()) : function;
}

void Integrator::start(void* memory, ARKRhsFn function, ARKRhsFn given, bool implicit_function,
                       N_Vector y0) {
  recording_.count(relay_.counts().forwarded);
  recording_.start(arkode_.stepper, memory, implicit_function, y0);
  const bool is_reinit = arkode_.memory != nullptr;
  arkode_.memory = memory;
  if (is_reinit) relay_.restart();
  const bool connected = thunk_.is_taken() && given == thunk_at(thunk_.index());
  // The adjoint stepper hands ReInit the function that ARKODE holds, which is the thunk.
  const bool function_is_thunk = connected && function == given;
  relay_.attach(function_is_thunk ? relay_.right_hand_side() : function, connected);
  first_step_.start();
  change_selection([=](Selection& selection) { selection.start(implicit_function); });
}

void Integrator::catch_up_selection() {
  change_selection([](Selection& selection) { selection.catch_up(); });
}

void Integrator::set_implicit_part(bool implicit_part) {
  change_selection([=](Selection& selection) { selection.set_implicit_part(implicit_part); });
}

void Integrator::announce_selection() {
  recording_.set_implicit_part(selection_.wishes().has_implicit_part, relay_.counts().forwarded);
  commentary_.on_selection(selection_);
}

void Integrator::note_allocation(int flag) {
  const bool has_run = flag >= 0 || relay_.counts().forwarded > 0;
  selection_.note_run(has_run ? Allocation::kCertain : Allocation::kPossible);
}

long Integrator::rhs_calls() const {
  if (selection_.wishes().has_implicit_part) throw Error("the integrator has an implicit part");
  if (relay_.is_connected()) return relay_.counts().forwarded;
  throw Error(
      "the limit of " +
      std::to_string(selection_.wishes().has_implicit_function ? kImExThunks : kThunkCount) +
      " integrators alive at once had been reached when this one was created");
}

int Integrator::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                       int task) {
  const int preparation = flag_of("Evolve", [this] {
    catch_up_selection();
    selection_.require_room();
    controller().before_evolve();
    commentary_.on_evolve(selection_, relay_);
  });
  if (preparation != ARK_SUCCESS) return preparation;

  const bool adaptive_pair =
      selected() != nullptr && selected()->is_pair && !relay_.settings().fixed_steps;
  first_step_.before_evolve(tout, adaptive_pair && !controller().needs_earlier_steps());
  const auto advance = [&](sunrealtype to) { return relay_.evolve(real, to, yout, tret, task); };
  const int flag = recording_.evolve(advance, tout, yout, task);
  recording_.after_evolve(flag, tout, tret, yout, relay_.counts().forwarded,
                          selected() == nullptr ? "" : selected()->name.c_str());
  first_step_.after_evolve(flag, tret, task);
  note_allocation(flag);
  if (flag == ARK_ILL_INPUT && relay_.settings().relaxation && selected() != nullptr &&
      selected()->has_negative_weight()) {
    return flag_of("Evolve", [this] { refuse_relaxation(*selected()); });
  }
  return flag;
}

int Integrator::query(QueryFunction real, sunrealtype t, int derivative, N_Vector result) {
  const bool has_run = selection_.has_run() || relay_.counts().forwarded > 0 || relay_.is_busy();
  if (relay_.table_traits().is_relayed_pair && !has_run) {
    report_error("GetDky", "there is no dense output before the first Evolve");
    return kQueryTooEarlyFlag;
  }
  const int flag = relay_.query(real, t, derivative, result);
  recording_.after_query(flag, t, derivative, result, relay_.counts().forwarded);
  return flag;
}

void Integrator::note_resize(N_Vector y) {
  recording_.resize(y);
  relay_.restart();
  relay_.release_vectors();
  selection_.note_resize();
}

void Integrator::accelerate_if_asked(N_Vector vector) const {
  if (!accelerate_) return;
  const bool accelerated = accelerate_vector(vector);
  if (arkode_.memory == nullptr) commentary_.on_acceleration(accelerated);
}

}  // namespace arkpairs
