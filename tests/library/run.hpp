// An integrator on the model problem, and loops over the ways to set one up.
#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "checks.hpp"
#include "library/methods/method.hpp"
#include "library/model.hpp"

/// Calls ARKODE in the spelling of the run's setup, and gives the flag.
#define CALL(run, name, ...)                                                                    \
  (!(run).setup.old_names ? ARKPAIRS_SHARED((run).stepper(), name)((run).memory(), __VA_ARGS__) \
   : (run).stepper() == Stepper::kArk ? ARKStep##name((run).memory(), __VA_ARGS__)              \
                                      : ERKStep##name((run).memory(), __VA_ARGS__))
#define MUST(run, name, ...) check_flag(CALL(run, name, __VA_ARGS__), #name)

namespace arkpairs {

inline constexpr double kTolerance = 1e-9;

/// As ARKODE gets it by name.
inline ButcherTable table_as_selected(const std::string& name) {
  Solver solver(Stepper::kErk, Model::rhs, nullptr, 0, kStart);
  solver.select(name);
  return ButcherTable(ARKodeButcherTable_Copy(explicit_table(solver)));
}

struct Setup {
  Stepper stepper;
  std::string pair;
  bool old_names = false;
  bool by_hand = false;  ///< The same table in SUNDIALS alone.

  Setup set_by_hand() const { return {stepper, pair, old_names, true}; }
  int stages() const { return ButcherTable(ARKPairsLoadTable(pair.c_str()))->stages; }
  int order() const { return ButcherTable(ARKPairsLoadTable(pair.c_str()))->q; }
  /// ARKStep before 6.7 evaluates the first stage again, and must when Evolve has returned there.
  int calls_per_single_step() const { return stages() - (repeats_first_stage(stepper) ? 0 : 1); }
};

class Run : public Solver {
 public:
  /// A setup without a pair leaves ARKODE's default table.
  explicit Run(Setup given, double tolerance = kTolerance, const Model& problem = {},
               ARKRhsFn rhs = Model::rhs)
      : Solver(given.stepper, rhs, nullptr, problem.origin, kStart, {nullptr, given.by_hand}),
        setup(std::move(given)),
        model(problem),
        anchor_time_(problem.origin) {
    if (!setup.pair.empty()) use(setup.pair);
    MUST(*this, SetUserData, &model);
    MUST(*this, SStolerances, tolerance, tolerance);
  }
  ~Run() {
    if (setup.old_names) (stepper_ == Stepper::kArk ? ARKStepFree : ERKStepFree)(&memory_);
  }

  void use(const std::string& pair) {
    setup.by_hand ? set_table(table_as_selected(pair).get()) : select(pair);
  }

  int try_evolve(double tout, int task = ARK_NORMAL) {
    return CALL(*this, Evolve, tout, y(), &t_, task);
  }

  /// Evolves, and notes the error of what comes back.
  int advance(double tout, int task = ARK_NORMAL) {
    const int flag = check_flag(try_evolve(tout, task), "Evolve");
    note_error(t_, state());
    return flag;
  }

  void advance_with_outputs(double tout, int outputs = 40) {
    const double from = t_;
    for (int i = 1; i <= outputs; ++i)
      advance(i == outputs ? tout : from + (tout - from) * i / outputs);
  }

  void stop_at(double t) {
    MUST(*this, SetStopTime, t);
    advance(t);
  }

  State query(double t, int derivative = 0) {
    const VectorHandle result = make_vector(state(), context_);
    MUST(*this, GetDky, t, derivative, result.get());
    return values_of(result.get());
  }

  /// The time at `share` of the last step.
  double within_last_step(double share) {
    double end = 0;
    double step = 0;
    MUST(*this, GetCurrentTime, &end);
    MUST(*this, GetLastStep, &step);
    return end - (1 - share) * step;
  }

  void reset(double t, const State& values) {
    move_to(t, values);
    MUST(*this, Reset, t, y());
  }

  void reinit(double t, const State& values, ARKRhsFn rhs = Model::rhs) {
    move_to(t, values);
    check_flag(stepper_ == Stepper::kArk ? ARKStepReInit(memory_, rhs, nullptr, t, y())
                                         : ERKStepReInit(memory_, rhs, t, y()),
               "ReInit");
  }

  void resize(double t, const State& values) {
    move_to(t, values);
    MUST(*this, Resize, y(), 1.0, t, nullptr, nullptr);
  }

  /// From here on the exact solution is the one through this point.
  void anchor(double t, const State& values) {
    anchor_time_ = t;
    anchor_ = values;
  }

  State exact(double t) const { return model.solution(anchor_time_, anchor_, t); }
  void note_error(double t, const State& values) {
    error = std::max(error, max_gap(values, exact(t)));
  }
  std::string selected() const {
    const char* name = ARKPairsGetSelectedPair(memory_);
    return name == nullptr ? "" : name;
  }
  ARKodeButcherTable table() const { return explicit_table(*this); }

  const Setup setup;
  Model model;
  double error = 0;  ///< The largest so far.

 private:
  void move_to(double t, const State& values) {
    anchor(t, values);
    t_ = t;
    y_ = make_vector(values, context_);
  }

  double anchor_time_;
  State anchor_ = kStart;
};

/// For vectors that a Run cannot have. The caller frees the integrator.
inline void* create_for(const Setup& setup, ARKRhsFn rhs, N_Vector y, Model& model) {
  void* mem = create_integrator(setup.stepper, rhs, 0, y, setup.by_hand);
  const char* name = setup.pair.c_str();
  BOOST_TEST((setup.by_hand ? set_table_by_hand(setup.stepper, mem, table_as_selected(name).get())
                            : set_table_name(setup.stepper, mem, name)) == 0);
  ARKPAIRS_SHARED(setup.stepper, SetUserData)(mem, &model);
  ARKPAIRS_SHARED(setup.stepper, SStolerances)(mem, 1e-8, 1e-8);
  return mem;
}

/// Both steppers, and both spellings where there are two.
template <class Body>
void for_each_stepper(const std::string& pair, const Body& body) {
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    for (const bool old_names : {true, false}) {
      if (!old_names && !ARKPAIRS_SUNDIALS_AT_LEAST(7, 1)) continue;
      BOOST_TEST_CONTEXT(pair << (stepper == Stepper::kArk ? " in ARKStep" : " in ERKStep")
                              << (old_names ? "" : " by ARKode names")) {
        body(Setup{stepper, pair, old_names});
      }
    }
  }
}

/// Counted before any test registers a pair.
inline const int kCataloguePairs = ARKPairsGetNumPairs();

inline unsigned seeds_per_pair() {
  const char* wanted = std::getenv("ARKPAIRS_TEST_SEEDS");
  return wanted == nullptr ? 24 : static_cast<unsigned>(std::stoul(wanted));
}

template <class Body>
void for_each_setup(const Body& body) {
  for (int i = 0; i < kCataloguePairs; ++i) for_each_stepper(ARKPairsGetPairName(i), body);
}

/// With every pair, `play` must stay within `bound` of the exact solution, and be neither less
/// accurate nor more costly than with the table set by hand. The two interpolants differ, so either
/// may be the better one at a given point, by some tens of tolerances.
inline void check_scenario(const std::function<void(Run&)>& play, double bound = 1e-6,
                           const Model& model = {}) {
  for_each_setup([&](const Setup& setup) {
    Run run(setup, kTolerance, model);
    Run by_hand(setup.set_by_hand(), kTolerance, model);
    play(run);
    play(by_hand);
    BOOST_TEST(run.error <= bound);
    BOOST_TEST(run.error <= 2 * by_hand.error + 30 * kTolerance);
    BOOST_TEST(run.model.calls <= by_hand.model.calls);
  });
}

inline double local_order_of_outputs(const Setup& setup) {
  const auto error_with = [&](double step) {
    Run run(setup);
    run.reset(0.5, kStart);
    MUST(run, SetFixedStep, step);
    for (const double share : {0.2, 0.45, 0.8}) run.advance(0.5 + share * step);
    return run.error;
  };
  const double step = setup.order() == 5 ? 1.0 / 64 : 1.0 / 16;  // The error stays above round-off.
  return std::log2(error_with(step) / error_with(step / 2));
}

inline std::string last_error_text() { return ARKPairsGetLastError(); }

}  // namespace arkpairs
