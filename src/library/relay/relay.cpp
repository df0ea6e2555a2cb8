// What happens around the calls of the right-hand side.
#include "library/relay/relay.hpp"

#include <cmath>

#include "library/relay/fsal.hpp"

namespace arkpairs {
namespace {

/// Whether Evolve has returned at the integrator's own point, and not at an interpolated output. A
/// sum of fixed steps misses an output time by many roundoffs, hence the share of a step.
bool is_own_point(sunrealtype returned, const Progress& now) {
  return std::abs(returned - now.t) <= std::abs(now.last_step) / 10000 + time_slack(now.t, 0);
}

}  // namespace

/// Tells the relay, for as long as it lives, which call of ARKODE's is running and on what vector.
/// A query may run inside an Evolve: ARKODE, the root checks and callbacks all call GetDky there.
class Relay::ActivityScope {
 public:
  ActivityScope(Relay& relay, Activity activity, N_Vector output)
      : relay_(relay),
        // Evolve is never inside another call, though a longjmp may have left one unfinished.
        outer_activity_(activity == Activity::kEvolve ? Activity::kNone : relay.activity_),
        outer_output_(relay.output_) {
    relay.activity_ = activity;
    relay.output_ = output;
    if (is_outermost()) {
      relay.begin_activity(activity);
    } else if (kEndSlopeIsLazy && relay.may_be_at_restart_) {
      relay.may_be_at_restart_ = relay.is_at_restart(relay.arkode_.progress());
    }
    hides_fsal_ = kEndSlopeIsLazy && activity == Activity::kQuery && relay.may_be_at_restart_;
    if (hides_fsal_) relay.guard_.hide_for_query();
  }

  ~ActivityScope() {
    relay_.activity_ = outer_activity_;
    relay_.output_ = outer_output_;
    if (hides_fsal_) relay_.guard_.restore_table();
    if (is_outermost()) relay_.hooks_.unwrap();
  }

  ActivityScope(const ActivityScope&) = delete;
  ActivityScope& operator=(const ActivityScope&) = delete;

 private:
  bool is_outermost() const { return outer_activity_ == Activity::kNone; }

  Relay& relay_;
  Activity outer_activity_;
  N_Vector outer_output_;
  bool hides_fsal_ = false;
};

Relay::Relay(const Handle& arkode)
    : arkode_(arkode),
      guard_(arkode),
      roots_(arkode, *this),
      hooks_(arkode, *this, guard_, slopes_, roots_) {
  settings_.stepper = arkode.stepper;
}

void Relay::begin_activity(Activity activity) {
  const Progress now = arkode_.progress();
  may_be_at_restart_ = is_at_restart(now);
  slopes_.catch_up(arkode_.attempts(), now);
  guard_.settle();
  if (guard_.may_be_stale()) guard_.restore_table();
  // Of all the callbacks, a query runs only the pre-RHS function.
  if (activity == Activity::kEvolve || hooks_.user_callbacks().pre_rhs != nullptr) hooks_.wrap();
}

// Exceptions are not caught here: one from the program's own function is the program's.
int Relay::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                  int task) {
  if (!is_engaged()) {
    roots_.lose_track();
    return real(arkode_.memory, tout, yout, tret, task);
  }
  const ActivityScope scope(*this, Activity::kEvolve, yout);
  if (function_may_change_) slopes_.forbid_reuse();
  function_may_change_ = true;  // It stays so if an exception ends the call.
  const int flag = roots_.evolve(real, tout, yout, tret, task);
  function_may_change_ = flag < 0 || is_own_point(*tret, arkode_.progress());
  return hooks_.correct_flag(flag);
}

int Relay::query(QueryFunction real, sunrealtype t, int derivative, N_Vector result) {
  if (!is_engaged()) return real(arkode_.memory, t, derivative, result);
  const ActivityScope scope(*this, Activity::kQuery, result);
  return real(arkode_.memory, t, derivative, result);
}

int Relay::interpolate(sunrealtype t, int derivative, N_Vector result) {
  const ActivityScope scope(*this, Activity::kQuery, result);
  return ARKPAIRS_BYPASS(arkode_, GetDky, t, derivative, result);
}

// Hermite's interpolant needs the slope at the point reached, so any query makes ARKODE ask for it.
int Relay::refresh_slope(sunrealtype t, N_Vector scratch) {
  const ScopedFlag refreshing(is_refreshing_slope_);
  return interpolate(t, 0, scratch);
}

void Relay::attach(ARKRhsFn function, bool connected) {
  function_ = function;
  connected_ = connected;
  counts_ = {};
  if (method_ != nullptr) update_rules();
}

void Relay::use(const Method* method) {
  if (method == nullptr && !is_engaged()) return;
  method_ = method;
  release_vectors();
  slopes_.use(method);
  guard_.note_table(method != nullptr, !is_at_restart(arkode_.progress()));
  table_ = {};
  if (method != nullptr) {
    ARKodeButcherTable table = method->table.get();
    table_.is_fsal = is_fsal(table);
    table_.only_looks_fsal = !table_.is_fsal && table->c[table->stages - 1] == 1;
    table_.has_interpolant = method->has_interpolant();
  }
  update_rules();
}

void Relay::restart() {
  slopes_.forget();
  guard_.mark_valid();
  hooks_.restart();
  restart_step_ = arkode_.progress().steps;
  may_be_at_restart_ = true;
}

void Relay::release_vectors() {
  slopes_.release_vectors();
  hooks_.release_vectors();
  roots_.release_vectors();
}

void Relay::set_root_functions(int count, ARKRootFn function) {
  roots_.set_functions(count, function);
  set_callback(&Callbacks::roots, function);
}

void Relay::update_rules() {
  table_.is_relayed_pair = connected_ && method_ != nullptr && method_->is_pair;
  const Rules before = rules_;
  rules_ = rules_for(table_, settings_, hooks_.user_callbacks());
  // What was kept under other rules may not meet these.
  if (rules_.answer_interior != before.answer_interior) slopes_.forget();
  if (rules_.reuse_slope != before.reuse_slope ||
      rules_.reuse_last_stage != before.reuse_last_stage) {
    slopes_.forbid_reuse();
  }
  if (is_evolving()) hooks_.wrap();
}

}  // namespace arkpairs
