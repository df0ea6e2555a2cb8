#include "library/integrator/commentary.hpp"

#include <string>

#include "library/diagnostics.hpp"
#include "library/methods/steady_suffix.hpp"

namespace arkpairs {

void Commentary::on_selection(const Selection& selection) {
  if (!is_on_) return;
  const Choice before = announced_;
  announced_ = selection.choice();
  if (selection.wishes().has_implicit_part && table_variable_is_set_) {
    if (has_said_variable_is_ignored_) return;
    has_said_variable_is_ignored_ = true;
    trace(
        "ARKStep has an implicit part, so it keeps its own tables and ignores ARKPAIRS_TABLE "
        "until it is made explicit");
    return;
  }
  if (announced_.method == before.method && announced_.steady == before.steady) return;
  if (!announced_) {
    trace("the program has replaced " + before.method->name);
    return;
  }
  std::string message = stepper_ == Stepper::kArk ? "ARKStep uses " : "ERKStep uses ";
  message += announced_.method->name;
  if (announced_.steady) message += kSteadySuffix;
  trace(message);
}

void Commentary::on_evolve(const Selection& selection, const Relay& relay) {
  if (!is_on_ || has_said_steps_are_fixed_) return;
  if (!selection.wishes().forced || !relay.settings().fixed_steps) return;
  const Method& method = *selection.choice().method;
  const int calls = method.table->stages - (relay.table_traits().is_fsal ? 1 : 0);
  if (calls <= selection.user_stages()) return;
  has_said_steps_are_fixed_ = true;
  trace("the steps are fixed, so " + method.name + " cannot take longer ones, and costs more: " +
        std::to_string(calls) + " calls a step, where the program's own table has at most " +
        std::to_string(selection.user_stages()) + " stages");
}

void Commentary::on_acceleration(bool accelerated) const {
  if (!is_on_) return;
  trace(accelerated ? "the vector is accelerated" : "the vector is not serial and stays as it is");
}

void Commentary::on_free(const Selection& selection, const Relay& relay) const {
  if (!is_on_ || !selection.choice()) return;
  const std::string& name = selection.choice().method->name;
  if (!relay.is_connected()) {
    trace(name + ": no call was saved, as too many integrators were alive at once");
    return;
  }
  trace(name + ": " + std::to_string(relay.counts().forwarded) +
        " calls reached the right-hand side, " + std::to_string(relay.counts().saved()) +
        " were saved");
}

}  // namespace arkpairs
