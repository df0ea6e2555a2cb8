#include "arkode/relay/relay.hpp"

#include <algorithm>
#include <utility>

#include "arkode/diagnostics.hpp"
#include "arkode/relay/fsal.hpp"

namespace arkpairs {

/// Tells the relay, for as long as it lives, which ARKODE call is running and on what vector.
class Relay::Scope {
 public:
  Scope(Relay& relay, Caller caller, N_Vector output)
      : relay_(relay),
        // Evolve is never inside another call, though a longjmp may have left one unfinished.
        outer_caller_(caller == Caller::kEvolve ? Caller::kUnknown : relay.caller_),
        outer_output_(std::exchange(relay.output_, output)) {
    relay.caller_ = caller;
    const Progress now = relay.arkode_.progress();
    if (outer_caller_ == Caller::kUnknown) catch_up(now);
    // After a restart Evolve asks for the slope, but GetDky would take the old last stage.
    hides_fsal_ = kEndSlopeIsLazy && caller == Caller::kQuery && relay.is_at_restart(now);
    if (hides_fsal_) hide_fsal(relay.arkode_.table(), true);
    if (caller == Caller::kEvolve ||
        (outer_caller_ == Caller::kUnknown && relay.settings_.callbacks.pre_rhs != nullptr))
      relay.wrap_callbacks();
  }

  ~Scope() {
    relay_.caller_ = outer_caller_;
    relay_.output_ = outer_output_;
    if (hides_fsal_) hide_fsal(relay_.arkode_.table(), relay_.stale_ && relay_.shown_at_step_ < 0);
    if (outer_caller_ != Caller::kUnknown) return;
    relay_.hand_over(relay_.settings_.callbacks);
    relay_.wrappers_.release();
  }

  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

 private:
  void catch_up(const Progress& now) {
    if (const long attempts = relay_.arkode_.attempts(); attempts != relay_.attempt_) {
      relay_.forget();
      relay_.attempt_ = attempts;
      relay_.steps_before_ = now.steps;
    }
    // The previous Evolve ended inside an attempt, or after a rejected one.
    if (std::exchange(relay_.attempt_running_, false) && now.steps == relay_.steps_before_) {
      relay_.log_.abandon();
      relay_.end_.known = false;
    }
    relay_.reached_ = now.t;
    relay_.settle_staleness();
    if (relay_.stale_) hide_fsal(relay_.arkode_.table(), true);
  }

  Relay& relay_;
  Caller outer_caller_;
  N_Vector outer_output_;
  bool hides_fsal_ = false;
};

// Not guarded: an exception from the application's own function is the application's.
int Relay::evolve(EvolveFunction real, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                  int task) {
  if (!engaged()) {
    roots_.lose_track();
    return real(arkode_.memory, tout, yout, tret, task);
  }
  const Scope scope(*this, Caller::kEvolve, yout);
  if (std::exchange(function_may_change_, true)) start_.reusable = end_.reusable = false;
  const int flag = roots_.evolve(real, tout, yout, tret, task);

  // After a failure or an exception, and at the integrator's own point, the program may change its
  // function and be right to. A sum of fixed steps misses an output time by many roundoffs.
  const Progress now = arkode_.progress();
  function_may_change_ =
      flag < 0 || std::abs(*tret - now.t) <= std::abs(now.last_step) / 10000 + time_slack(now.t, 0);
  return std::exchange(moved_callback_failed_, false) ? ARK_POSTPROCESS_STEP_FAIL : flag;
}

int Relay::query(QueryFunction real, sunrealtype t, int derivative, N_Vector result) {
  if (!engaged()) return real(arkode_.memory, t, derivative, result);
  const Scope scope(*this, Caller::kQuery, result);
  return real(arkode_.memory, t, derivative, result);
}

bool Relay::interpolate(sunrealtype t, int derivative, N_Vector result) {
  const Scope scope(*this, Caller::kQuery, result);
  return ARKPAIRS_BYPASS(arkode_, GetDky, t, derivative, result) == ARK_SUCCESS;
}

// Hermite's interpolant needs that slope, and the first step then reuses it.
int Relay::refresh_slope(sunrealtype t, N_Vector pattern) {
  const ScopedFlag unused(result_unused_);
  return spare_.allocate_like(pattern) && interpolate(t, 0, spare_.vector.get()) ? 0 : -1;
}

void Relay::attach(ARKRhsFn function, bool connected) {
  function_ = function;
  connected_ = connected;
  forwarded_ = answered_ = made_up_ = 0;
  if (method_ != nullptr) apply_settings();
}

void Relay::use(const Method* method) {
  if (method == nullptr && !engaged()) return;
  settle_staleness();
  ARKodeButcherTable table = arkode_.table();
  release_vectors();
  if (method != nullptr) log_.resize(static_cast<std::size_t>(table->stages));
  method_ = method;
  settings_.fsal = method != nullptr && is_fsal(table);
  settings_.false_fsal = method != nullptr && !settings_.fsal && table->c[table->stages - 1] == 1;
  apply_settings();

  const int fsal_stages = is_fsal(table) ? table->stages : 0;
  const bool in_mid_run = !is_at_restart(arkode_.progress());
  if (stale_ || (in_mid_run && fsal_stages != fsal_stages_)) set_stale(true);
  fsal_stages_ = method == nullptr ? 0 : fsal_stages;
}

void Relay::restart() {
  forget();
  set_stale(false);
  counted_attempt_ = -1;
  restart_step_ = arkode_.progress().steps;
}

void Relay::release_vectors() {
  forget();
  start_ = {};
  end_ = {};
  interior_ = {};
  spare_ = {};
  term_ = {};
}

void Relay::apply_settings() {
  settings_.relayed = connected_ && method_ != nullptr && method_->is_pair;
  settings_.interpolant = method_ != nullptr && method_->has_interpolant();
  const Rules before = std::exchange(rules_, rules_for(settings_));
  // What was kept under other rules may not meet these.
  if (rules_.answer_interior != before.answer_interior) forget();
  if (rules_.reuse_slope != before.reuse_slope ||
      rules_.reuse_last_stage != before.reuse_last_stage) {
    start_.reusable = end_.reusable = false;
  }
  if (caller_ == Caller::kEvolve) wrap_callbacks();
}

void Relay::forget() {
  log_.abandon();
  start_.known = end_.known = deferred_ = false;
}

void Relay::set_stale(bool stale) {
  if (!kEndSlopeIsLazy || !(stale || stale_)) return;
  stale_ = stale;
  stale_attempt_ = arkode_.attempts();
  shown_at_step_ = shown_in_attempt_ = -1;
  hide_fsal(arkode_.table(), stale);
}

void Relay::show_fsal_for_attempt() {
  // Without wrappers it stays hidden.
  if (unwrapped_ || (rules_.move_step_callback && caller_ != Caller::kEvolve)) return;
  const long steps = arkode_.progress().steps;
  if (shown_at_step_ < 0) {
    shown_at_step_ = steps;
    shown_in_attempt_ = arkode_.attempts();
    hide_fsal(arkode_.table(), false);
  } else if (steps != shown_at_step_) {
    set_stale(false);
  }
}

// If the attempt failed in its first stage, ARKODE will look for that again.
void Relay::settle_staleness() {
  if (shown_at_step_ >= 0) set_stale(arkode_.progress().steps == shown_at_step_);
}

/// Forwarding instead would let one MPI rank call the application while the others do not.
bool Relay::Slope::allocate_like(N_Vector pattern) {
  if (!vector) vector.reset(N_VClone(pattern));
  if (!vector) report_error("right-hand side", "out of memory for a vector");
  return vector != nullptr;
}

}  // namespace arkpairs
