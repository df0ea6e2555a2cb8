// A program that sets ARKODE up at random and makes random calls. It knows nothing of arkpairs'
// library, so that it also runs in a process without it.
#pragma once

#include <optional>
#include <random>
#include <utility>

#include "library/fixtures.hpp"
#include "library/methods/method.hpp"

namespace arkpairs {

struct Event {
  enum Kind { kStepEnd, kOutput, kAccumulatedError, kFlag, kPastStopTime, kTableMoved, kCalls };
  Kind kind;
  bool adaptive;  ///< There has been an adaptive step, whose size magnifies round-off.
  double t;
  double value;

  bool operator==(const Event& other) const {
    return kind == other.kind && t == other.t && value == other.value;
  }
};

struct PlayedTable {
  std::string name;
  ButcherTable coefficients;
};

/// The calls depend only on the seed. With the table set by hand, it also works around the cases
/// in which ARKODE alone is wrong; those are marked "By hand".
class RandomPlay : Solver {
 public:
  /// It switches between the tables, which must have the same size and order.
  static std::vector<Event> trace(unsigned seed, const std::vector<PlayedTable>& tables,
                                  bool by_hand) {
    std::optional<MassMatrix> mass;
    RandomPlay play(seed, tables, by_hand, mass);
    for (int move = 0; move < 24; ++move) play.move();
    play.note(Event::kFlag, 0, static_cast<double>(play.misprepared_));
    play.note(Event::kCalls, 0, static_cast<double>(play.model_.calls));
    return std::move(play.events_);
  }

 private:
  struct Stumble {};

  /// The callbacks of 7.7.
  struct Hooks {
    bool pre_step = false;
    bool post_step = false;
    bool pre_rhs = false;
    bool kicks = false;  ///< The post-step function does, in place of the step callback.
  };

  RandomPlay(unsigned seed, const std::vector<PlayedTable>& tables, bool by_hand,
             std::optional<MassMatrix>& mass)
      : Solver(seed % 2 == 0 ? Stepper::kArk : Stepper::kErk, rhs, this, 0, kStart),
        random_(seed),
        tables_(tables),
        by_hand_(by_hand),
        mass_(mass) {
    if (one_in(2)) set_callbacks();
    use_table(0);
    ARKPAIRS_CHECKED(*this, SStolerances, 1e-8, 1e-8);
    ARKPAIRS_CHECKED(*this, SetMaxStep, 0.125);
    ARKPAIRS_CHECKED(*this, SetMaxHnilWarns, -1);  // They would mix with the player's output.
    // A short step's error estimate is mere round-off, and must not set the size of later ones.
    (stepper_ == Stepper::kArk ? ARKStepSetAdaptivityMethod : ERKStepSetAdaptivityMethod)(
        memory_, ARK_ADAPT_I, 1, 0, nullptr);
    ARKPAIRS_CHECKED(*this, SetMaxFirstGrowth, 4);
    ARKPAIRS_CHECKED(*this, SetMaxGrowth, 4);
    if (!one_in(3)) toggle_fixed_steps();
    lagrange_ = one_in(3);
    if (lagrange_) {
      ARKPAIRS_CHECKED(*this, SetInterpolantType, ARK_INTERP_LAGRANGE);
    } else if (one_in(4)) {
      ARKPAIRS_CHECKED(*this, SetInterpolantDegree, 3 + static_cast<int>(random_() % 2));
    }
    if (stepper_ == Stepper::kArk && one_in(2)) {
      time_dependent_mass_ = !one_in(3);
      mass_.emplace(time_dependent_mass_).attach(memory_, ARKStepSetMassLinearSolver);
      apply_callbacks();
    }
#if ARKPAIRS_SUNDIALS_AT_LEAST(6, 6)
    ARKodeButcherTable table = tables[0].coefficients.get();
    relaxed_ = one_in(3) && !mass_ && *std::min_element(table->b, table->b + table->stages) >= 0;
    if (relaxed_) set_relaxation(*this);
#endif
    accumulating_ = one_in(4);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
    if (accumulating_) ARKodeSetAccumulatedErrorType(memory_, ARK_ACCUMERROR_SUM);
#endif
    one_step();
  }

  void move() {
    switch (random_() % 16) {
      case 0:
        return output();
      case 1:
        return query();
      case 2:
        return stop();
      case 3:
        return change_parameter();
      case 4:
        return kick();
      case 5:
        return set_callbacks();
      case 6:
        return restart();
      case 7:
        return fail();
      case 8:
        return use_table(relaxed_ ? 0 : random_() % tables_.size());
      case 9:
        return one_in(3) ? toggle_fixed_steps() : output();
      case 10:
        return run_inside_mristep();
      case 11:
        return reset(reached(), state_at_point_), one_step();
      case 12:
      case 13:
        return stumble();
      default:
        return one_step();
    }
  }

  static int rhs(double t, N_Vector y, N_Vector ydot, void* self) {
    auto& play = *static_cast<RandomPlay*>(self);
    if (play.hooks_.pre_rhs && !std::exchange(play.prepared_, false)) ++play.misprepared_;
    if (play.stumbles()) return 1;
    play.latest_call_ = std::max(play.latest_call_, t);
    Model::rhs(t, y, ydot, &play.model_);
    if (play.mass_) play.mass_->multiply(t, ydot);
    return t > play.fail_after_ ? -1 : 0;
  }

  static int on_stage(double /*t*/, N_Vector y, void* self) {
    auto& play = *static_cast<RandomPlay*>(self);
    if (play.stumbles()) return 1;
    return NV_Ith_S(y, 1) *= play.stage_factor_, 0;
  }

  static int on_step(double /*t*/, N_Vector y, void* self) {
    auto& play = *static_cast<RandomPlay*>(self);
    if (play.stumbles_after_step()) return 1;
    return play.hooks_.kicks ? 0 : play.apply_kick(y);
  }

  static int on_hook(N_Vector y, void* self, bool kicks) {
    auto& play = *static_cast<RandomPlay*>(self);
    if (play.stumbles_after_step()) return 1;
    return kicks ? play.apply_kick(y) : 0;
  }

  static int prepare(double /*t*/, N_Vector /*y*/, void* self) {
    auto& play = *static_cast<RandomPlay*>(self);
    if (play.stumbles()) return 1;
    return play.misprepared_ += std::exchange(play.prepared_, true) ? 1 : 0, 0;
  }

  int apply_kick(N_Vector y) { return NV_Ith_S(y, 0) *= std::exchange(step_factor_, 1), 0; }

  /// ARKODE would retry a relaxed step at the size that it has chosen for the next.
  bool stumbles_after_step() { return !relaxed_ && stumbles(); }

  bool stumbles() {
    if (calls_to_stumble_ < 0 || calls_to_stumble_-- > 0) return false;
    if (throws_) throw Stumble{};
    return true;
  }

  void set_callbacks() {
    stage_callback_ = one_in(2);
    stage_factor_ = one_in(2) ? 1 : 1 - 1e-9;
    step_callback_ = !one_in(3);
    if (ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)) hooks_ = {one_in(2), one_in(2), one_in(3)};
    hooks_.kicks = hooks_.post_step && (!step_callback_ || one_in(2));
    apply_callbacks();
  }

  void apply_callbacks() {
    // By hand, old versions apply the mass matrix to the end slope twice without a callback.
    const bool needed = by_hand_ && time_dependent_mass_ && !kEndSlopeIsLazy;
    ARKPAIRS_CHECKED(*this, SetPostprocessStageFn, stage_callback_ ? on_stage : nullptr);
    ARKPAIRS_CHECKED(*this, SetPostprocessStepFn, step_callback_ || needed ? on_step : nullptr);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
    const ARKPreStepFn before = [](double, N_Vector y, long, int, void* self) {
      return on_hook(y, self, false);
    };
    const ARKPostStepFn after = [](double, N_Vector y, long, void* self) {
      return on_hook(y, self, static_cast<RandomPlay*>(self)->hooks_.kicks);
    };
    ARKodeSetPreStepFn(memory_, hooks_.pre_step ? before : nullptr);
    ARKodeSetPostStepFn(memory_, hooks_.post_step ? after : nullptr);
    ARKodeSetPreRhsFn(memory_, hooks_.pre_rhs ? prepare : nullptr);
#endif
  }

  void use_table(std::size_t index) {
    by_hand_ ? set_table(tables_[index].coefficients.get()) : select(tables_[index].name);
    table_ = current_table();
  }

  void toggle_fixed_steps() {
    fixed_ = !fixed_;
    ARKPAIRS_CHECKED(*this, SetFixedStep, fixed_ ? 1.0 / 32 : 0);
    if (table_ == nullptr || events_.empty()) return;
    // ARKODE takes the change up at a restart.
    reinit(reached(), new_state(state().size()));
    one_step();
  }

  bool evolve_to(double tout, int task) {
    adaptive_ = adaptive_ || !fixed_;
    const int flag = ARKPAIRS_SHARED(stepper_, Evolve)(memory_, tout, y(), &t_, task);
    note(Event::kFlag, 0, flag);
    note(Event::kTableMoved, 0, current_table() == table_ ? 0 : 1);
    if (flag < 0 && flag != ARK_RHSFUNC_FAIL) reinit(reached(), new_state(state().size()));
    smooth_ = smooth_ && flag >= 0;
    return flag >= 0;
  }

  /// Ends at the integrator's own point, one step on.
  void one_step() {
    if (t_ != reached()) evolve_to(99, ARK_ONE_STEP);
    while (!evolve_to(99, ARK_ONE_STEP) && events_.size() < 10000) {
    }
    smooth_ = !std::exchange(slope_is_old_, false);
    one_step_since_restart_ = std::exchange(restarted_, false);
    state_at_point_ = state();
    note_state(Event::kStepEnd, t_, state());
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
    double error = 0;
    if (accumulating_ && ARKodeGetAccumulatedError(memory_, &error) == 0)
      note(Event::kAccumulatedError, 0, error);
#endif
  }

  void output() {
    const double tout = reached() + uniform(0.13, 0.3) + 1e-4;
    if (evolve_to(tout, ARK_NORMAL)) note_state(Event::kOutput, t_, state());
    restarted_ = slope_is_old_ = false;
    one_step();
  }

  void query() {
    double step = 0;
    ARKPAIRS_CHECKED(*this, GetLastStep, &step);
    const double t = reached() - step * static_cast<double>(random_() % 7) / 6;
    if (!smooth_) return;
    const VectorHandle result = make_vector(state(), context_);
    ARKPAIRS_CHECKED(*this, GetDky, t, 0, result.get());
    note_state(Event::kOutput, t, values_of(result.get()));
  }

  void stop() {
    const double end = reached() + uniform(0.01, 0.2) + 1e-4;
    latest_call_ = 0;
    ARKPAIRS_CHECKED(*this, SetStopTime, end);
    const bool arrived = evolve_to(end + 1, ARK_NORMAL);
    note(Event::kPastStopTime, 0, std::max(latest_call_ - end, 0.0));
    if (arrived) note_state(Event::kStepEnd, t_, state_at_point_ = state());
    smooth_ = smooth_ && !std::exchange(slope_is_old_, false);
    one_step_since_restart_ = std::exchange(restarted_, false);
    arrived&& one_in(2) ? change_parameter() : one_step();
  }

  /// Without a Reset. By hand that leaves one old slope, except in ARKStep before 6.7.
  void change_parameter() {
    model_.p = uniform(1, 1.5);
    // There a pair puts its last stage off, and so has the new slope.
    if (kEndSlopeIsLazy && fixed_ && one_step_since_restart_) reset(t_, state());
    slope_is_old_ = true;
    one_step();
  }

  void take_kicked_step() {
    step_factor_ = 0.9;
    one_step();
    smooth_ = false;
    // By hand, ARKODE would go on from the slope before the callback.
    if (by_hand_ && kEndSlopeIsLazy && (hooks_.kicks || !kStepCallbackPrecedesLastStage))
      reset(t_, state());
    restarted_ = false;
  }

  void kick() {
    if (!step_callback_ && !hooks_.kicks) return;
    take_kicked_step();
    one_step();
    one_step_since_restart_ = true;
    if (lagrange_) reset(t_, state()), one_step();  // Only by hand is the kick out of its history.
  }

  void restart() {
    const double t = reached() - uniform(0, 0.1);
    model_.p = uniform(1, 1.5);
    const auto kind = random_() % 4;
    if (kind == 0) {
      reinit(t, new_state(state().size()));
    } else if (kind == 1 && !mass_ && !relaxed_) {
      move_to(t, new_state(2 + 2 * (random_() % 3)));
      ARKPAIRS_CHECKED(*this, Resize, y(), 1.0, t, nullptr, nullptr);
      keep_step();
    } else {
      reset(t, new_state(state().size()));
      // By hand, the next step would start from the old last stage.
      if (one_in(2) && !by_hand_) query_without_counting();
    }
    if (!fixed_ && one_in(2)) ARKPAIRS_CHECKED(*this, SetInitStep, 0.125);  // Often rejected.
    one_step();
    query();
  }

  void query_without_counting() {
    const long calls = model_.calls;
    ARKPAIRS_CHECKED(*this, GetDky, t_, 0, make_vector(state(), context_).get());
    model_.calls = calls;
  }

  void fail() {
    fail_after_ = reached() + uniform(0.13, 0.3) + 1e-4;
    evolve_to(99, ARK_NORMAL);
    fail_after_ = INFINITY;
    restarted_ = slope_is_old_ = false;
    t_ = reached();
    if (one_in(2)) reset(t_ - 0.25, new_state(state().size()));
    one_step();
  }

  /// One call of any of the program's functions fails or throws, and Evolve is called again. By
  /// hand none does, since the calls differ; the steps must come out the same.
  void stumble() {
    const auto before = random_() % 3;
    if (before == 0) reset(reached(), state_at_point_), one_step();
    if (before == 1 && (step_callback_ || hooks_.kicks)) take_kicked_step();
    const auto call = static_cast<long>(one_in(2) ? 0 : random_() % 24);
    throws_ = one_in(2);
    const long calls = model_.calls;
    const long last = steps() + 2;
    calls_to_stumble_ = by_hand_ ? -1 : call;
    adaptive_ = adaptive_ || !fixed_;
    for (int round = 0; round < 9 && steps() < last; ++round) {
      try {
        ARKPAIRS_SHARED(stepper_, Evolve)(memory_, 99, y(), &t_, ARK_ONE_STEP);
      } catch (const Stumble&) {
        continue;
      }
    }
    calls_to_stumble_ = -1;
    model_.calls = calls;
    note_state(Event::kStepEnd, t_, state());
    // A failed step may have entered Lagrange's history, and the accumulated error.
    reset(t_, state());
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
    ARKodeResetAccumulatedError(memory_);
#endif
    slope_is_old_ = false;
    one_step();
  }

  void run_inside_mristep() {
    if (stepper_ != Stepper::kArk || mass_ || relaxed_) return;
    reinit(reached(), state_at_point_);  // ARKODE makes room for the forcing as it starts.
    adaptive_ = adaptive_ || !fixed_;
    evolve_inside_mristep(*this, t_ + 1.5 / 64);
    note_state(Event::kStepEnd, t_, state());
    reset(t_, state());
    one_step();
  }

  void move_to(double t, const State& values) {
    t_ = t;
    y_ = make_vector(values, context_);
    restarted_ = true;
  }
  void reset(double t, const State& values) {
    move_to(t, values);
    ARKPAIRS_CHECKED(*this, Reset, t, y());
    keep_step();
  }
  /// A pair would bound the step that a restart keeps, unless the program sets it.
  void keep_step() {
    double kept = 0;
    ARKPAIRS_CHECKED(*this, GetCurrentStep, &kept);
    if (!fixed_) ARKPAIRS_CHECKED(*this, SetInitStep, kept);
  }
  void reinit(double t, const State& values) {
    move_to(t, values);
    check_flag(stepper_ == Stepper::kArk ? ARKStepReInit(memory_, rhs, nullptr, t, y())
                                         : ERKStepReInit(memory_, rhs, t, y()),
               "ReInit");
    if (!fixed_) ARKPAIRS_CHECKED(*this, SetInitStep, 0);
  }

  double reached() const {
    double t = 0;
    ARKPAIRS_CHECKED(*this, GetCurrentTime, &t);
    return t;
  }
  long steps() const {
    long count = 0;
    ARKPAIRS_CHECKED(*this, GetNumSteps, &count);
    return count;
  }
  ARKodeButcherTable current_table() const { return explicit_table(*this); }

  bool one_in(unsigned count) { return random_() % count == 0; }
  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 1000) / 1000;
  }
  State new_state(std::size_t size) {
    State values(size);
    for (double& value : values) value = uniform(0.3, 0.6);
    return values;
  }

  void note(Event::Kind kind, double t, double value) {
    events_.push_back({kind, adaptive_, t, value});
  }
  void note_state(Event::Kind kind, double t, const State& values) {
    for (const double value : values) note(kind, t, value);
  }

  std::mt19937 random_;
  const std::vector<PlayedTable>& tables_;
  const bool by_hand_;
  std::optional<MassMatrix>& mass_;
  Model model_;
  std::vector<Event> events_;
  ARKodeButcherTable table_ = nullptr;
  State state_at_point_ = kStart;

  bool fixed_ = false;
  bool lagrange_ = false;
  bool time_dependent_mass_ = false;
  bool relaxed_ = false;
  bool accumulating_ = false;
  bool stage_callback_ = false;
  bool step_callback_ = false;
  Hooks hooks_;
  bool prepared_ = false;
  long misprepared_ = 0;  ///< Calls without the pre-RHS function, and runs of it without a call.
  double stage_factor_ = 1;
  double step_factor_ = 1;  ///< For one step.
  double fail_after_ = INFINITY;
  long calls_to_stumble_ = -1;
  bool throws_ = false;

  double latest_call_ = 0;
  bool adaptive_ = false;
  bool smooth_ = true;  ///< The last step has a solution to interpolate.
  bool slope_is_old_ = false;
  bool restarted_ = false;
  bool one_step_since_restart_ = false;
};

}  // namespace arkpairs
