#include "arkode/integrator/integrator.hpp"

#include <arkpairs/error.hpp>
#include <string>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/integrator/matching_sundials.hpp"
#include "arkode/methods/methods.hpp"
#include "arkode/methods/rounded_catalogue.hpp"
#include "arkode/vector/fast_vector.hpp"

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

Integrator::Integrator(Stepper stepper, bool implicit_part, const Variables& variables)
    : arkode_{stepper},
      commentary_(stepper, variables),
      accelerate_(variables.accelerate),
      relay_(arkode_),
      selection_(arkode_, relay_, implicit_part, variables) {
  require_matching_types();
}

ARKRhsFn Integrator::prepare(ARKRhsFn function, bool implicit_part) {
  if (arkode_.memory != nullptr) {
    selection_.note_unseen_run();
    first_step_.note_unseen_change();
    if (implicit_part) selection_.give_back();
  }
  const std::size_t spare = implicit_part ? kThunkCount - kImExThunks : 0;
  if (function == nullptr) return nullptr;
  thunk_.take(relay_, spare);
  return thunk_.is_taken() ? thunk_at(thunk_.index()) : function;
}

void Integrator::start(void* memory, ARKRhsFn function, ARKRhsFn given, bool implicit_part,
                       N_Vector y0) {
  recording_.count(relay_.counts().forwarded);
  recording_.start(arkode_.stepper, memory, implicit_part, y0);
  if (std::exchange(arkode_.memory, memory) != nullptr) relay_.restart();
  // The adjoint stepper hands ReInit the function that ARKODE holds, which is the thunk.
  const bool connected = thunk_.is_taken() && given == thunk_at(thunk_.index());
  relay_.attach(connected && function == given ? relay_.right_hand_side() : function, connected);
  first_step_.start();
  update(&Selection::start, implicit_part);
}

long Integrator::rhs_calls() const {
  if (selection_.implicit_part()) throw Error("the integrator has an implicit part");
  if (relay_.is_connected()) return relay_.counts().forwarded;
  throw Error("the limit of " +
              std::to_string(selection_.implicit_function() ? kImExThunks : kThunkCount) +
              " integrators alive at once had been reached when this one was created");
}

int Integrator::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                       int task) {
  const bool ready = guarded("Evolve", false, [this] {
    update(&Selection::check);
    selection_.require_room();
    controller().before_evolve();
    commentary_.on_evolve(selection_, relay_);
    return true;
  });
  if (!ready) return ARK_ILL_INPUT;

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
    return guarded("Evolve", flag, [this]() -> int { refuse_relaxation(*selected()); });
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
