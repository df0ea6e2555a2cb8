// Programs for `arkpairs try` to measure, built without arkpairs. Usage: subject KIND [NUMBER...]
// Each prints its own count of calls and its error against the exact solution.
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <functional>
#include <map>
#include <random>
#include <thread>

#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

using Slope = std::function<void(double t, const double* y, double* ydot)>;
using Exact = std::function<State(double t)>;

std::vector<double> numbers;
std::atomic<long> calls = 0;
std::atomic<double> largest_error = 0;

double number(std::size_t index, double otherwise) {
  return index < numbers.size() ? numbers[index] : otherwise;
}

void note_error(double error) {
  for (double known = largest_error; error > known;)
    largest_error.compare_exchange_weak(known, error);
}

int hide_array(N_Vector y) {
  y->ops->nvgetvectorid = [](N_Vector) { return SUNDIALS_NVEC_CUSTOM; };
  y->ops->nvgetarraypointer = nullptr;
  return 0;
}

class Problem : public Solver {
 public:
  Problem(Slope slope, Exact exact, double tolerance = 1e-6, double t0 = 0,
          SolverOptions options = {})
      : Solver(Stepper::kArk, rhs, this, t0, exact(t0), options),
        slope_(std::move(slope)),
        exact_(std::move(exact)) {
    ARKPAIRS_CHECKED(*this, SStolerances, tolerance, tolerance);
    ARKPAIRS_CHECKED(*this, SetMaxNumSteps, 0);  // ARKODE's 500.
  }

  void check() const {
    const State exact = exact_(time());
    for (std::size_t i = 0; i < exact.size(); ++i)
      note_error(std::abs(NV_Ith_S(y(), i) - exact[i]));
  }

  void resize() {
    y_ = make_vector(exact_(time()), context());
    hide_array(y());
    ARKPAIRS_CHECKED(*this, Resize, y(), 1, time(), nullptr, nullptr);
  }

  void run_to(double end, double outputs) {
    const double start = time();
    for (int i = 1; i <= outputs; ++i) {
      while (evolve(start + (end - start) * i / outputs) == ARK_ROOT_RETURN) continue;
      check();
    }
  }

 private:
  static int rhs(double t, N_Vector y, N_Vector ydot, void* self) {
    ++calls;
    static_cast<Problem*>(self)->slope_(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return 0;
  }

  Slope slope_;
  Exact exact_;
};

/// A circular orbit of the given radius, from its angle at t = 0.
Problem orbit(double radius = 1, double angle = 0, double tolerance = 1e-6, double t0 = 0,
              SolverOptions options = {}) {
  const double rate = std::pow(radius, -1.5);
  return {[](double, const double* y, double* ydot) {
            const double pull = -std::pow(std::hypot(y[0], y[1]), -3);
            std::copy_n(std::array{y[2], y[3], pull * y[0], pull * y[1]}.begin(), 4, ydot);
          },
          [=](double t) {
            const double x = radius * std::cos(angle + rate * t);
            const double y = radius * std::sin(angle + rate * t);
            return State{x, y, -rate * y, rate * x};
          },
          tolerance, t0, options};
}

Slope advection(std::size_t n) {
  return [n](double, const double* u, double* udot) {
    for (std::size_t i = 0; i < n; ++i) udot[i] = (u[(i + n - 1) % n] - u[(i + 1) % n]) / 2;
  };
}

/// Arguments: unknowns, outputs, 1 to hide the array, and the end.
void wave() {
  const auto n = static_cast<std::size_t>(number(0, 200));
  const std::size_t waves = n / 9;
  const double k = 2 * M_PI * static_cast<double>(waves) / static_cast<double>(n);
  Problem(advection(n),
          [n, k](double t) {
            State u(n);
            for (std::size_t i = 0; i < n; ++i)
              u[i] = std::sin(k * static_cast<double>(i) - std::sin(k) * t);
            return u;
          },
          1e-6, 0, {number(2, 0) == 1 ? hide_array : nullptr})
      .run_to(number(3, 20), number(1, 20));
}

/// Its error gathers at its peak, and most of the vector is flat. The array is hidden.
void pulse() {
  constexpr int kPoints = 200;
  const auto exact = [](double t) {
    State u(kPoints, 0.05);
    for (int mode = 1; mode < 20; ++mode) {
      const double k = 2 * M_PI * mode / kPoints;
      for (int i = 0; i < kPoints; ++i)
        u[i] += 0.1 * std::exp(-mode * mode / 40.0) * std::cos(k * i - std::sin(k) * t);
    }
    return u;
  };
  Problem problem(advection(kPoints), exact, 1e-7, 0, {hide_array});
  ARKPAIRS_CHECKED(problem, SetOrder, static_cast<int>(number(0, 5)));
  problem.run_to(60, 10);
}

/// The fast component is tiny, has a tolerance of its own, and is the one whose error is printed.
void trace_species() {
  Problem problem(
      [](double t, const double* y, double* ydot) {
        ydot[0] = -y[0];
        ydot[1] = 3 * std::cos(3 * t) * y[1];
      },
      [](double t) {
        return State{std::exp(-t), 1e-12 * std::exp(std::sin(3 * t))};
      });
  ARKPAIRS_CHECKED(problem, SVtolerances, 1e-5,
                   make_vector({1e-5, 1e-18}, problem.context()).get());
  for (int i = 1; i <= 50; ++i) {
    problem.evolve(0.2 * i);
    note_error(std::abs(1e12 * problem.state()[1] - std::exp(std::sin(3 * problem.time()))));
  }
}

/// Mirror images in turn, so that their errors cancel in any plain sum.
void solve_cell(int cell) {
  const int pair = cell / 2;
  orbit(1 + 0.01 * pair, cell % 2 * M_PI).run_to(3, 2);
}

void cells_in_threads() {
  std::atomic<int> next = 0;
  const auto work = [&next] {
    for (int cell = 0; (cell = next++) < 40;) solve_cell(cell);
  };
  std::thread other(work);
  work();
  other.join();
}

/// A precise solve and a rough one. With the argument 1, a second thread does the rough one first.
void solves_in_a_pool() {
  const auto solve = [](double tolerance) { orbit(1, 0, tolerance).run_to(3, 2); };
  const bool has_second_thread = number(0, 0) == 1;
  if (has_second_thread) std::thread(solve, 1e-4).join();
  solve(1e-9);
  if (!has_second_thread) solve(1e-4);
}

/// Each worker prints its own line, and ends without any cleaning up.
void cells_in_processes() {
  solve_cell(0);
  for (int worker = 1; worker <= number(0, 3); ++worker) {
    if (fork() != 0) continue;
    calls = 0;
    solve_cell(worker);
    std::printf("calls %ld error %g\n", calls.load(), largest_error.load());
    std::fflush(stdout);
    _exit(0);
  }
  while (wait(nullptr) > 0) continue;
}

/// After a first solve, two forked workers solve one problem to different tolerances.
void unlike_workers() {
  solve_cell(0);
  for (const double tolerance : {1e-9, 1e-4}) {
    if (fork() != 0) continue;
    orbit(1, 0, tolerance).run_to(3, 2);
    _exit(0);
  }
  while (wait(nullptr) > 0) continue;
}

/// Arguments: how many, and their end.
void never_freed() {
  static auto* const problems = new std::vector<Problem*>;
  for (int i = 0; i < number(0, 30); ++i) {
    Problem& problem = *problems->emplace_back(new Problem(orbit(1 + 1e-3 * i)));
    problem.run_to(number(1, 2), 1);
    if (i < 30) ARKPAIRS_CHECKED(problem, GetDky, problem.time(), 0, problem.y());
  }
}

/// A vector without an array that grows half-way.
void resized() {
  std::size_t length = 2;
  const auto exact = [&length](double t) {
    State y(length);
    for (std::size_t i = 0; i < length; ++i)
      y[i] = std::exp(std::sin(t)) / static_cast<double>(i + 1);
    return y;
  };
  const auto slope = [&length](double t, const double* y, double* ydot) {
    for (std::size_t i = 0; i < length; ++i) ydot[i] = std::cos(t) * y[i];
  };
  Problem problem(slope, exact, 1e-7, 0, {hide_array});
  problem.run_to(10, 20);
  length = 500;
  problem.resize();
  problem.run_to(20, 20);
}

void lorenz() {
  Problem(
      [](double, const double* y, double* ydot) {
        ydot[0] = 10 * (y[1] - y[0]);
        ydot[1] = y[0] * (28 - y[2]) - y[1];
        ydot[2] = y[0] * y[1] - 8 * y[2] / 3;
      },
      [](double) {
        return State{1, 1, 20};
      })
      .run_to(number(0, 60), 100);
}

/// Where these end depends on the table.
void counted_steps() {
  Problem problem = orbit();
  ARKPAIRS_CHECKED(problem, SetOrder, 2);
  for (int i = 0; i < 100; ++i) problem.evolve(1000, ARK_ONE_STEP);
  problem.check();
}

/// Arguments: 1 to hide the array, and the direction.
void single_steps() {
  const double end = 20 * number(1, 1);
  Problem problem(
      [](double, const double* y, double* ydot) {
        std::copy_n(std::array{-y[1], y[0]}.begin(), 2, ydot);
      },
      [](double t) {
        return State{std::cos(t), std::sin(t)};
      },
      1e-7, 0, {number(0, 0) == 1 ? hide_array : nullptr});
  while (problem.time() / end < 1) {
    problem.evolve(end, ARK_ONE_STEP);
    problem.check();
  }
}

/// Keeps only the last of many steps, and says on standard error which that is and where it ends.
void every_step() {
  Problem problem([](double, const double* y, double* ydot) { *ydot = -*y * *y; },
                  [](double t) { return State{1 / (1 + t)}; }, 1e-7);
  problem.select("ARKODE_HEUN_EULER_2_1_2");
  int steps = 0;
  for (; problem.time() < 5; ++steps) problem.evolve(100, ARK_ONE_STEP);
  problem.check();
  std::fprintf(stderr, "%d %g\n", steps, problem.time());
}

/// At each whole time it goes back into its last step, and there reverses the state.
void backing_off() {
  double sign = 1;
  Problem problem([](double t, const double* y, double* ydot) { *ydot = std::cos(t) * *y; },
                  [&sign](double t) { return State{sign * std::exp(std::sin(t))}; }, 1e-8);
  for (int i = 1; i <= 10; ++i) {
    while (problem.time() < i) problem.evolve(i, ARK_ONE_STEP);
    ARKPAIRS_CHECKED(problem, GetDky, i, 0, problem.y());
    note_error(std::abs(problem.state()[0] - sign * std::exp(std::sin(i))));
    sign = -sign;
    N_VScale(-1, problem.y(), problem.y());
    ARKPAIRS_CHECKED(problem, Reset, i, problem.y());
  }
}

/// So many orbits, so close together, that their errors are all alike.
void alike_cells() {
  for (int i = 0; i < 400; ++i) orbit(1 + 1e-5 * i, 0, 1e-4).run_to(2, 1);
}

/// Like one that restarts from a checkpoint. Arguments: its start, and its end.
void continued() {
  const double start = number(0, 0);
  Problem problem = orbit(1, 0, 1e-6, start);
  if (start < number(1, 0)) problem.run_to(number(1, 0), 5);
}

/// Its error is the share of the events that it misses, near the crests of the orbit.
void crests() {
  Problem problem = orbit(1, 0, 1e-5);
  const ARKRootFn near_crest = [](double, N_Vector y, double* g, void*) {
    *g = NV_Ith_S(y, 1) - 0.995;
    return 0;
  };
  ARKPAIRS_CHECKED(problem, SetOrder, 5);
  ARKPAIRS_CHECKED(problem, RootInit, 1, near_crest);
  int found = 0;
  while (problem.evolve(10 * M_PI) == ARK_ROOT_RETURN) ++found;
  note_error(std::abs(found - 10) / 10.0);
}

void events() {
  Problem problem = orbit();
  const ARKRootFn crossing = [](double, N_Vector y, double* g, void*) {
    *g = NV_Ith_S(y, 0);
    return 0;
  };
  ARKPAIRS_CHECKED(problem, RootInit, 1, crossing);
  problem.run_to(10, 10);
}

/// Arguments: 1 to take them singly, and the order.
void fixed_steps() {
  Problem problem = orbit();
  ARKPAIRS_CHECKED(problem, SetFixedStep, 0.02);
  ARKPAIRS_CHECKED(problem, SetOrder, static_cast<int>(number(1, 2)));
  if (number(0, 0) != 1) problem.run_to(10, 4);
  while (problem.time() < 10) problem.evolve(20, ARK_ONE_STEP);
}

/// As AMReX's advance does. Arguments: the step, and 1 to hide the array.
void resets() {
  Problem problem = orbit(1, 0, 1e-6, 0, {number(1, 0) == 1 ? hide_array : nullptr});
  problem.select("ARKODE_DORMAND_PRINCE_7_4_5");
  ARKPAIRS_CHECKED(problem, SetFixedStep, number(0, 0.1));
  for (int i = 0; i < 40; ++i) {
    ARKPAIRS_CHECKED(problem, Reset, problem.time(), problem.y());
    problem.evolve(10, ARK_ONE_STEP);
    problem.check();
  }
}

/// The error of its end is all that it prints.
void fixed_steps_in_erkstep() {
  const ARKRhsFn turn = [](double, N_Vector y, N_Vector ydot, void*) {
    ++calls;
    NV_Ith_S(ydot, 0) = -NV_Ith_S(y, 1);
    NV_Ith_S(ydot, 1) = NV_Ith_S(y, 0);
    return 0;
  };
  Solver solver(Stepper::kErk, turn, nullptr, 0, {1, 0});
  solver.select("ARKODE_CASH_KARP_6_4_5");
  ARKPAIRS_CHECKED(solver, SetFixedStep, 0.125);
  solver.evolve(8);
  note_error(std::hypot(solver.state()[0] - std::cos(8), solver.state()[1] - std::sin(8)));
}

/// Stability sets its steps. With the argument 1, its table is Shu and Osher's, which is SSP.
void stiff() {
  Problem problem(
      [](double t, const double* y, double* ydot) {
        *ydot = -2000 * (*y - std::cos(t / 9)) - std::sin(t / 9) / 9;
      },
      [](double t) { return State{std::cos(t / 9)}; }, 1e-4);
  if (number(0, 0) == 1) {
    std::array c{0.0, 1.0, 0.5};
    std::array a{0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.25, 0.25, 0.0};
    std::array b{1.0 / 6, 1.0 / 6, 2.0 / 3};
    std::array embedding{0.5, 0.5, 0.0};
    ARKodeButcherTable table =
        ARKodeButcherTable_Create(3, 3, 2, c.data(), a.data(), b.data(), embedding.data());
    problem.set_table(table);
    ARKodeButcherTable_Free(table);
  }
  problem.run_to(2, 40);
}

void short_steps() {
  Problem problem = orbit();
  ARKPAIRS_CHECKED(problem, SetOrder, 3);
  ARKPAIRS_CHECKED(problem, SetMaxStep, 0.005);
  problem.run_to(2, 2);
}

void implicit_only() {
  const Context context;
  const VectorHandle y = make_vector({1}, context);
  const ARKRhsFn decay = [](double, N_Vector u, N_Vector udot, void*) {
    N_VScale(-1, u, udot);
    return 0;
  };
  void* memory = ARKStepCreate(nullptr, decay, 0, y.get(), context.get());
  ARKPAIRS_SHARED(Stepper::kArk, Free)(&memory);
}

/// As BOUT++ does, or with 1 by a table.
void made_explicit() {
  const Context context;
  const VectorHandle y = make_vector({1}, context);
  const ARKRhsFn wobble = [](double t, N_Vector u, N_Vector udot, void*) {
    ++calls;
    N_VScale(std::cos(t), u, udot);
    return 0;
  };
  void* memory = ARKStepCreate(wobble, wobble, 0, y.get(), context.get());
  check_flag(number(0, 0) == 0
                 ? ARKStepSetExplicit(memory)
                 : ARKStepSetTableNum(memory, ARKODE_DIRK_NONE, ARKODE_ZONNEVELD_5_3_4),
             "making it explicit");
  ARKPAIRS_SHARED(Stepper::kArk, SStolerances)(memory, 1e-7, 1e-7);
  for (double t = 0; t < 10;) {
    check_flag(ARKPAIRS_SHARED(Stepper::kArk, Evolve)(memory, t + 1, y.get(), &t, ARK_NORMAL),
               "Evolve");
    note_error(std::abs(NV_Ith_S(y, 0) - std::exp(std::sin(t))));
  }
  ARKPAIRS_SHARED(Stepper::kArk, Free)(&memory);
}

const std::map<std::string, void (*)()> kKinds{
    {"made_explicit", made_explicit},
    {"orbit", [] { orbit(1, 0, number(1, 1e-6)).run_to(number(2, 10), number(0, 100)); }},
    {"wave", wave},
    {"pulse", pulse},
    {"resized", resized},
    {"trace_species", trace_species},
    {"one_per_call",
     [] {
       for (int i = 0; i < number(0, 300); ++i) orbit(1, 0, 1e-6, i).run_to(i + 1, 1);
     }},
    {"threads", cells_in_threads},
    {"pool", solves_in_a_pool},
    {"processes", cells_in_processes},
    {"unlike_workers", unlike_workers},
    {"never_freed", never_freed},
    {"events", events},
    {"single_steps", single_steps},
    {"every_step", every_step},
    {"counted_steps", counted_steps},
    {"backing_off", backing_off},
    {"alike_cells", alike_cells},
    {"continued", continued},
    {"crests", crests},
    {"resets", resets},
    {"stiff", stiff},
    {"fixed_steps_in_erkstep", fixed_steps_in_erkstep},
    {"fixed_steps", fixed_steps},
    {"short_steps", short_steps},
    {"lorenz", lorenz},
    {"random", [] { orbit(1, number(0, 1) * std::random_device()() / 4e9).run_to(10, 20); }},
    {"turned", [] { orbit(1, number(0, 0)).run_to(10, 20); }},
    {"implicit", implicit_only}};

}  // namespace

int main(int argc, char** argv) {
  try {
    for (int i = 2; i < argc; ++i) numbers.push_back(std::stod(argv[i]));
    kKinds.at(argc > 1 ? argv[1] : "")();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "subject: %s\n", error.what());
    return 1;
  }
  std::printf("calls %ld error %.17g\n", calls.load(), largest_error.load());
}
