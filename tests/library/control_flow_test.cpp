// Programs that leave Evolve by other ways than returning, or run it inside another.
#include <csetjmp>
#include <deque>

#include "library/run.hpp"
#include "library/thunks/thunks.hpp"

#if defined(__GLIBC__)
#include <ucontext.h>
#endif

using namespace arkpairs;

namespace {

/// A run with all callbacks, whose functions know it from their address and not from user data.
template <int Id>
struct WatchedRun : Run {
  static inline WatchedRun* self = nullptr;
  long foreign_calls = 0;
  long own_calls = 0;

  explicit WatchedRun(Stepper stepper) : Run({stepper, "TUNED6"}) {
    self = this;
    MUST(*this, SetFixedStep, 0.125);
    reset(0, kStart);
    MUST(*this, SetPostprocessStageFn, count);
    MUST(*this, SetPostprocessStepFn, count);
  }
  static int count(double /*t*/, N_Vector /*y*/, void* user_data) {
    return ++(user_data == &self->model ? self->own_calls : self->foreign_calls), 0;
  }
  void check() const {
    BOOST_TEST(foreign_calls == 0);
    BOOST_TEST(own_calls > 0);
    BOOST_TEST(time() == 1);
    BOOST_TEST(error < 1e-8);
  }
};

std::jmp_buf way_out;

struct ProgramsOwn {};

void make_errors_throw(const Run& run) {
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 0)
  SUNContext_PushErrHandler(
      run.context().get(),
      [](int, const char*, const char*, const char*, SUNErrCode, void*, SUNContext) {
        throw ProgramsOwn{};
      },
      nullptr);
#else
  (run.stepper() == Stepper::kArk ? ARKStepSetErrHandlerFn : ERKStepSetErrHandlerFn)(
      run.memory(), [](int, const char*, const char*, char*, void*) { throw ProgramsOwn{}; },
      nullptr);
#endif
}

}  // namespace

BOOST_AUTO_TEST_SUITE(control_flow)

BOOST_AUTO_TEST_CASE(what_the_error_handler_throws_reaches_the_program) {
  const IgnoreLeaks ignored;  // ARKODE frees its message after the handler.
  for (const std::string pair : {"", "ARKPAIRS_TUNED6"}) {
    for_each_stepper(pair, [&](const Setup& setup) {
      Run run(setup);
      make_errors_throw(run);
      void* mem = run.memory();
      if (setup.stepper == Stepper::kArk) {
        BOOST_CHECK_THROW(ARKStepSetTables(mem, 1, 1, nullptr, nullptr), ProgramsOwn);
        // This one drops the table first.
        BOOST_CHECK_THROW(ARKStepSetTableName(mem, "ARKODE_SDIRK_2_1_2", "ARKODE_VERNER_8_5_6"),
                          ProgramsOwn);
        BOOST_CHECK_THROW(ARKStepReInit(mem, nullptr, nullptr, 0, run.y()), ProgramsOwn);
      } else {
        BOOST_CHECK_THROW(ERKStepSetTableNum(mem, ARKODE_ERK_NONE), ProgramsOwn);
        BOOST_CHECK_THROW(ERKStepReInit(mem, nullptr, 0, run.y()), ProgramsOwn);
      }
      BOOST_CHECK_THROW(CALL(run, SetSafetyFactor, 2), ProgramsOwn);
      BOOST_TEST(run.selected() == pair);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 0)
      SUNContext_GetLastError(run.context().get());  // ARKODE clears it after the handler.
#endif
      run.select("ARKODE_CASH_KARP_6_4_5");  // Later calls are still seen.
      BOOST_TEST(run.selected() == "");
      run.advance(1);
      BOOST_TEST(run.error < 1e-7);
    });
  }
}

BOOST_AUTO_TEST_CASE(a_slope_of_nan_makes_the_step_shorter_where_a_flag_ends_the_run) {
  for_each_setup([](const Setup& setup) {
    for (const int flag : {0, 1}) {
      Run run(setup);
      run.model.tamper = [&run, flag](double, N_Vector ydot) {
        return run.model.calls == 40 ? (N_VConst(NAN, ydot), flag) : 0;
      };
      BOOST_TEST((run.try_evolve(2) < 0) == (flag != 0));
      if (flag == 0) BOOST_TEST(max_gap(run.state(), run.exact(2)) < 1e-6);
    }
  });
}

BOOST_AUTO_TEST_CASE(an_inner_integrator_may_be_left_by_longjmp) {
  WatchedRun<0> outer(Stepper::kArk);
  WatchedRun<1> inner(Stepper::kErk);
  inner.model.tamper = [](double, N_Vector) -> int { std::longjmp(way_out, 1); };
  outer.model.tamper = [&inner](double, N_Vector) {
    if (inner.model.calls > 0) return 0;
    if (setjmp(way_out) == 0) inner.try_evolve(1);
    return 0;
  };
  outer.advance(1);
  outer.check();
  BOOST_TEST(inner.foreign_calls == 0);

  inner.model.tamper = nullptr;
  inner.reset(0, kStart);
  inner.advance(1);
  inner.check();
}

#if defined(__GLIBC__)
BOOST_AUTO_TEST_CASE(coroutines_may_take_turns_inside_the_right_hand_side) {
  static ucontext_t first;
  static ucontext_t second;
  static volatile bool second_is_done = false;
  WatchedRun<0> one(Stepper::kArk);
  WatchedRun<1> other(Stepper::kErk);
  std::vector<char> stack(1 << 20);
  getcontext(&second);
  second.uc_stack = {stack.data(), 0, stack.size()};
  second.uc_link = &first;
  makecontext(
      &second,
      [] {
        WatchedRun<1>::self->advance(1);
        second_is_done = true;
      },
      0);
  one.model.tamper = [](double, N_Vector) {
    return second_is_done ? 0 : swapcontext(&first, &second);
  };
  other.model.tamper = [](double, N_Vector) { return swapcontext(&second, &first); };
  one.advance(1);
  while (!second_is_done) swapcontext(&first, &second);
  one.check();
  other.check();
}
#endif

BOOST_AUTO_TEST_CASE(beyond_the_last_wrapper_a_step_callback_is_still_safe) {
  std::deque<Run> runs;
  for (std::size_t depth = 0; depth < kWrapperSets + 2; ++depth) {
    Run& run = runs.emplace_back(Setup{Stepper::kErk, "STEPANOV_AP"});
    MUST(run, SetFixedStep, 0.03125);
    MUST(run, SetPostprocessStepFn,
         [](double, N_Vector y, void*) { return NV_Ith_S(y, 0) /= 2, 0; });
    run.model.tamper = [&runs, depth](double, N_Vector) {
      if (runs[depth].model.calls == 1 && depth + 1 < runs.size()) runs[depth + 1].evolve(0.125);
      return 0;
    };
  }
  runs.front().evolve(0.125);
  for (const Run* run : {&runs.front(), &runs.back()})
    BOOST_TEST(std::abs(16 * run->state()[0] - run->exact(0.125)[0]) < 1e-10);
}

BOOST_AUTO_TEST_SUITE_END()
