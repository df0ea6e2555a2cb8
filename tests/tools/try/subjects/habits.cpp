// The ways in which programs use ARKODE, each on a problem, a table and a tolerance from a seed.
// Usage: habits HABIT SEED [MOST_CALLS]. Prints the calls, the largest error of any entry that the
// habit looks at, and the Euclidean error of the last state that it looks at. A habit with a
// precise and a rough solve also prints those two errors of the precise one.
// Without arguments, it lists the habits.
#include <arkode/arkode_mristep.h>

#include <cstdio>

#include "exact_problems.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

long calls = 0;
long most_calls = 0;
double largest_error = 0;
double final_error = 0;
double precise_error = 0;
double precise_final_error = 0;

void note_error(double error) {
  if (!(std::abs(error) <= largest_error)) largest_error = std::abs(error);
}

struct Case {
  explicit Case(Draw& draw)
      : stepper(draw.below(2) == 0 ? Stepper::kArk : Stepper::kErk),
        table(kTables[draw.below(kTables.size())]),
        tolerance(draw.power_of_ten(-8, -3.5)),
        outputs(static_cast<int>(draw.power_of_ten(0.5, 2.6))),
        family(draw.below(kFamilies)),
        share(draw.between(0, 1)),
        end(draw.between(6, 25)) {}

  static constexpr std::array<const char*, 7> kTables{"",
                                                      "",
                                                      "ARKODE_BOGACKI_SHAMPINE_4_2_3",
                                                      "ARKODE_DORMAND_PRINCE_7_4_5",
                                                      "ARKODE_DORMAND_PRINCE_7_4_5",
                                                      "ARKODE_CASH_KARP_6_4_5",
                                                      "ARKODE_VERNER_8_5_6"};
  Stepper stepper;
  const char* table;
  double tolerance;
  int outputs;
  int family;
  double share;
  double end;

  double output_time(int i) const { return end * i / outputs; }
};

class Run : public Solver {
 public:
  Run(const Case& c, ExactProblem problem)
      : Solver(c.stepper, rhs, this, 0, problem.solution(0)), problem_(std::move(problem)) {
    ARKPAIRS_CHECKED(*this, SStolerances, c.tolerance, c.tolerance / 100);
    if (*c.table != '\0') select(c.table);
  }
  explicit Run(const Case& c) : Run(c, exact_problem(c.family, c.share, c.end)) {}

  void look() const { compare(state(), problem_.solution(t_)); }
  void look_at(double t, int derivative = 0) const {
    const VectorHandle result = make_vector(state(), context());
    ARKPAIRS_CHECKED(*this, GetDky, t, derivative, result.get());
    State exact = problem_.solution(t);
    if (derivative == 1) problem_.slope(t, State(exact).data(), exact.data());
    compare(values_of(result.get()), exact);
  }
  int step(double tout) { return evolve(tout, ARK_ONE_STEP); }
  void stop_at(double t) { ARKPAIRS_CHECKED(*this, SetStopTime, t); }
  /// Advances as the inner integrator of a multirate method whose slow part is 0.
  void evolve_within_multirate(double end, int slow_steps) {
    MRIStepInnerStepper inner = nullptr;
    check_flag(ARKStepCreateMRIStepInnerStepper(memory(), &inner), "the inner stepper");
    const ARKRhsFn nothing = [](double, N_Vector, N_Vector ydot, void*) {
      N_VConst(0, ydot);
      return 0;
    };
    void* outer = MRIStepCreate(nothing, nullptr, 0, y(), inner, context().get());
    MRIStepSetFixedStep(outer, end / slow_steps);
    check_flag(MRIStepEvolve(outer, end, y(), &t_, ARK_NORMAL), "MRIStepEvolve");
    MRIStepFree(&outer);
    MRIStepInnerStepper_Free(&inner);
  }
  void reset() { ARKPAIRS_CHECKED(*this, Reset, t_, y()); }

 private:
  static void compare(const State& y, const State& exact) {
    final_error = 0;
    for (std::size_t i = 0; i < y.size(); ++i) {
      note_error(y[i] - exact[i]);
      final_error = std::hypot(final_error, y[i] - exact[i]);
    }
  }
  static int rhs(double t, N_Vector y, N_Vector ydot, void* self) {
    if (++calls == most_calls) return -1;
    static_cast<Run*>(self)->problem_.slope(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return 0;
  }

  ExactProblem problem_;
};

template <bool kStopTimes>
void outputs(const Case& c) {
  Run run(c);
  for (int i = 1; i <= c.outputs; ++i) {
    if (kStopTimes) run.stop_at(c.output_time(i));
    run.evolve(c.output_time(i));
    run.look();
  }
}

/// As a code does whose interval follows a CFL condition.
void steered_outputs(const Case& c) {
  Run run(c);
  while (run.time() < c.end) {
    const double next = run.time() + c.end / 30 * (1 + 0.3 * std::sin(run.state()[0]));
    if (c.outputs % 2 == 0) run.stop_at(next);
    run.evolve(next);
    run.look();
    run.reset();
  }
}

template <bool kStopTime, int kDerivative>
void dense_output(const Case& c) {
  Run run(c);
  if (kStopTime) run.stop_at(c.end);
  for (int i = 1; i <= c.outputs; ++i) {
    const double tout = std::min(c.output_time(i), c.end);
    while (run.time() < tout) run.step(tout);
    run.look_at(tout, kDerivative);
  }
}

template <bool kStopTime>
void step_ends(const Case& c) {
  Run run(c);
  if (kStopTime) run.stop_at(c.end);
  while (run.time() < c.end) {
    run.step(c.end);
    run.look();
  }
}

/// As a coupled code does. An early transient sets the worst error, far above the final one.
void end_after_transient(const Case& c) {
  Run run(c, with_transient(exact_problem(c.family, c.share, c.end), 5));
  const double loose = std::sqrt(c.tolerance) / 10;  // So the stop times set most steps.
  ARKPAIRS_CHECKED(run, SStolerances, loose, loose);
  for (int i = 1, stops = 200 + c.outputs; i <= stops; ++i) {
    run.stop_at(c.end * i / stops);
    run.evolve(c.end * i / stops);
    run.look();
  }
}

/// Likewise, and the last step passes the end, of which ARKODE may not be told.
void end_of_last_step(const Case& c) {
  Run run(c, with_transient(exact_problem(c.family, c.share, c.end), 1));
  while (run.time() < c.end) {
    run.step(c.outputs % 2 == 0 ? c.end : 10 * c.end);
    run.look();
  }
}

void midpoints(const Case& c) {
  Run run(c);
  while (run.time() < c.end) {
    const double start = run.time();
    run.step(c.end);
    run.look_at((start + run.time()) / 2);
  }
}

template <int kTask>
void cells(const Case& c) {
  const int count = 2 + c.outputs / 4;
  double of_all_cells = 0;
  for (int i = 0; i < count; ++i) {
    Run run(c, exact_problem(c.family, c.share * (i + 1) / count, c.end / 4));
    if (kTask == ARK_ONE_STEP) run.stop_at(c.end / 4);
    while (run.time() < c.end / 4) {
      run.evolve(c.end / 4, kTask);
      run.look();
    }
    of_all_cells = std::hypot(of_all_cells, final_error);
  }
  final_error = of_all_cells;
}

template <bool kResets>
void fixed_steps(const Case& c) {
  Run run(c, exact_problem(c.family, c.share / 2, c.end));
  const int steps = 150 + c.outputs;
  ARKPAIRS_CHECKED(run, SetFixedStep, c.end / steps);
  for (int i = 1; i <= (kResets ? steps : c.outputs); ++i) {
    kResets ? run.step(c.end) : run.evolve(c.output_time(i));
    run.look();
    if (kResets) run.reset();
  }
}

int first_entry(double, N_Vector y, double* g, void*) {
  *g = NV_Ith_S(y, 0);
  return 0;
}

/// The oscillator's first entry is 0 at odd multiples of pi/2.
template <int kTask>
void crossings(const Case& c) {
  Run run(c, exact_problem(2, c.share / 2, c.end));
  ARKPAIRS_CHECKED(run, RootInit, 1, first_entry);
  for (int found = 0; run.time() < c.end;) {
    if (run.evolve(c.end, kTask) == ARK_ROOT_RETURN)
      note_error(run.time() - M_PI * (found++ + 0.5));
  }
}

/// At each crossing it is turned back by half a turn, and the last one ends the run.
void bounces(const Case& c) {
  Run run(c, exact_problem(2, c.share / 2, c.end));
  ARKPAIRS_CHECKED(run, RootInit, 1, first_entry);
  int falling = -1;
  ARKPAIRS_CHECKED(run, SetRootDirection, &falling);
  for (int found = 0; found < c.end / 2; ++found) {
    run.evolve(100);
    note_error(run.time() - M_PI * (found + 0.5));
    N_VScale(-1, run.y(), run.y());
    run.reset();
  }
}

void multirate(const Case& c) {
  Case inner = c;
  inner.stepper = Stepper::kArk;  // Before SUNDIALS 7.2, ERKStep cannot be an inner integrator.
  Run run(inner);
  if (c.outputs % 2 == 0) ARKPAIRS_CHECKED(run, SetFixedStep, c.end / 2000);
  run.evolve_within_multirate(c.end, c.outputs);
  run.look();
}

/// Each run draws other samples, which end at other times.
void random_samples(const Case& c) {
  Draw unrepeatable(std::random_device{}());
  for (int sample = 0; sample < 4; ++sample) {
    Run run(c, exact_problem(c.family, unrepeatable.between(0, 1), c.end));
    const double end = c.end * unrepeatable.between(0.99, 1);
    while (run.time() < end) run.evolve(end, c.outputs % 2 == 0 ? ARK_NORMAL : ARK_ONE_STEP);
    run.look();
  }
}

/// A strong-stability-preserving table, whose steps stability sets if the rate is high.
void heun_euler(const Case& c) {
  Case rough = c;
  rough.table = "ARKODE_HEUN_EULER_2_1_2";
  rough.tolerance = std::sqrt(c.tolerance) / 3;
  Run run(rough, forced_decay(std::pow(200, c.share), c.end));
  for (int i = 1; i <= 10; ++i) {
    run.evolve(c.end * i / 10);
    run.look();
  }
}

enum class Precision { kByTolerance, kByLargestStep, kBesideFixedSteps };

/// Solves one problem twice, in either order, and to errors of different sizes.
template <Precision kPrecision, int kTask>
void precise_and_rough(const Case& c) {
  const bool precise_first = c.outputs % 2 == 0;
  double error_of_both = 0;
  for (const bool precise : {precise_first, !precise_first}) {
    Run run(c);
    const bool tight = precise && kPrecision != Precision::kByLargestStep;
    const double tolerance = tight ? c.tolerance / 100 : 1e-4;
    ARKPAIRS_CHECKED(run, SStolerances, tolerance, tolerance / 100);
    if (kPrecision == Precision::kByTolerance) ARKPAIRS_CHECKED(run, SetMaxStep, 0.5);
    if (kPrecision == Precision::kByLargestStep && precise) ARKPAIRS_CHECKED(run, SetMaxStep, 0.05);
    if (kPrecision == Precision::kBesideFixedSteps && !precise) {
      ARKPAIRS_CHECKED(run, SetFixedStep, 0.1);
    }
    largest_error = 0;
    for (int i = 1; i <= 20; ++i) {
      while (run.time() < c.end * i / 20) {
        run.evolve(c.end * i / 20, kTask);
        run.look();
      }
    }
    if (precise) {
      precise_error = largest_error;
      precise_final_error = final_error;
    }
    error_of_both = std::max(error_of_both, largest_error);
  }
  largest_error = error_of_both;
  final_error = error_of_both;
}

/// A habit's place is part of its seeds, so a new one goes last.
const std::vector<std::pair<std::string, void (*)(const Case&)>> kHabits{
    {"bounces", bounces},
    {"cells", cells<ARK_NORMAL>},
    {"cells_in_steps", cells<ARK_ONE_STEP>},
    {"crossings", crossings<ARK_NORMAL>},
    {"crossings_in_steps", crossings<ARK_ONE_STEP>},
    {"dense_output", dense_output<false, 0>},
    {"dense_output_to_stop", dense_output<true, 0>},
    {"dense_slopes", dense_output<false, 1>},
    {"fixed_steps", fixed_steps<false>},
    {"fixed_steps_with_resets", fixed_steps<true>},
    {"midpoints", midpoints},
    {"outputs", outputs<false>},
    {"steered_outputs", steered_outputs},
    {"step_ends", step_ends<false>},
    {"step_ends_to_stop", step_ends<true>},
    {"stop_times", outputs<true>},
    {"end_after_transient", end_after_transient},
    {"end_of_last_step", end_of_last_step},
    {"multirate", multirate},
    {"random_samples", random_samples},
    {"heun_euler", heun_euler},
    {"two_tolerances", precise_and_rough<Precision::kByTolerance, ARK_NORMAL>},
    {"two_tolerances_at_step_ends", precise_and_rough<Precision::kByTolerance, ARK_ONE_STEP>},
    {"two_largest_steps", precise_and_rough<Precision::kByLargestStep, ARK_NORMAL>},
    {"fixed_and_adaptive", precise_and_rough<Precision::kBesideFixedSteps, ARK_NORMAL>}};

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 3) {
      for (const auto& habit : kHabits) std::puts(habit.first.c_str());
      return 0;
    }
    const auto habit = std::find_if(kHabits.begin(), kHabits.end(),
                                    [argv](const auto& it) { return it.first == argv[1]; });
    if (habit == kHabits.end()) throw Error("no such habit");
    Draw draw(std::stoul(argv[2]) * 100 + std::distance(kHabits.begin(), habit));
    const Case c(draw);
    if (argc > 3) most_calls = std::stol(argv[3]);
    habit->second(c);
    std::printf("calls %ld error %.17g final %.17g precise %.17g final %.17g\n", calls,
                largest_error, final_error, precise_error, precise_final_error);
    std::fprintf(stderr, "%s %.2f, tolerance %.0e, %d outputs, %s %s\n",
                 exact_problem(c.family, 0, 0).name, c.share, c.tolerance, c.outputs,
                 c.stepper == Stepper::kArk ? "ARKStep" : "ERKStep", c.table);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "habits: %s\n", error.what());
    return 1;
  }
}
