// ARKPAIRS_TOLERANCE_FACTOR against the same integrator with its tolerances really multiplied.
#include "library/run.hpp"

using namespace arkpairs;

namespace {

constexpr const char* kFactorVariable = "ARKPAIRS_TOLERANCE_FACTOR";

enum class Tolerances { kScalar, kVector, kFunction, kDefault };

struct Work {
  long calls;
  double error;
  State end;
};

double weight_tolerance = 0;

int uniform_weights(N_Vector /*y*/, N_Vector weights, void* /*model*/) {
  N_VConst(1 / weight_tolerance, weights);
  return 0;
}

/// With the tolerances `scale` times 1e-7, or `scale` times ARKODE's defaults.
Work work_with(Stepper stepper, const std::string& pair, Tolerances kind, double scale,
               double first_step = 0) {
  Model model;
  Solver solver(stepper, Model::rhs, &model, 0, kStart);
  if (!pair.empty()) solver.select(pair);
  const double tolerance = weight_tolerance = scale * 1e-7;
  if (kind == Tolerances::kScalar) {
    ARKPAIRS_CHECKED(solver, SStolerances, tolerance, tolerance);
  } else if (kind == Tolerances::kVector) {
    const VectorHandle absolute = make_vector({100 * tolerance, tolerance}, solver.context());
    ARKPAIRS_CHECKED(solver, SVtolerances, tolerance / 10, absolute.get());
  } else if (kind == Tolerances::kFunction) {
    ARKPAIRS_CHECKED(solver, WFtolerances, uniform_weights);
  } else if (scale != 1) {
    ARKPAIRS_CHECKED(solver, SStolerances, scale * 1e-4, scale * 1e-9);
  }
  ARKPAIRS_CHECKED(solver, SetInitStep, first_step);
  double error = 0;
  for (int t = 1; t <= 20; ++t) {
    solver.evolve(t);
    error = std::max(error, max_gap(solver.state(), model.solution(0, kStart, t)));
  }
  return {model.calls, error, solver.state()};
}

Work work_under_factor(double factor, Stepper stepper, const std::string& pair, Tolerances kind,
                       double first_step = 0) {
  const ScopedVariable variable(kFactorVariable, std::to_string(factor));
  return work_with(stepper, pair, kind, 1, first_step);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tolerance_factor)

BOOST_AUTO_TEST_CASE(from_the_same_first_step_it_takes_the_steps_of_the_larger_tolerances) {
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    for (const Tolerances kind :
         {Tolerances::kScalar, Tolerances::kVector, Tolerances::kFunction, Tolerances::kDefault}) {
      for (const double factor : {0.01, 8.0}) {
        const Work scaled = work_under_factor(factor, stepper, "STEPANOV_AP", kind, 0.1);
        const Work real = work_with(stepper, "STEPANOV_AP", kind, factor, 0.1);
        BOOST_TEST(scaled.calls == real.calls);
        BOOST_TEST(max_gap(scaled.end, real.end) < real.error / 100);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_guess_of_the_first_step_matters_little) {
  for (const double factor : {1e-4, 0.03, 30.0}) {
    const Work scaled = work_under_factor(factor, Stepper::kArk, "TSITOURAS", Tolerances::kScalar);
    const Work real = work_with(Stepper::kArk, "TSITOURAS", Tolerances::kScalar, factor);
    BOOST_TEST(std::abs(scaled.calls - real.calls) < real.calls / 10);
    BOOST_TEST(std::abs(std::log(scaled.error / real.error)) < std::log(3));
  }
}

BOOST_AUTO_TEST_CASE(it_applies_to_any_table_that_the_environment_names) {
  for (const char* name : {"STEPANOV_AP", "ARKODE_VERNER_8_5_6"}) {
    const ScopedVariable table("ARKPAIRS_TABLE", name);
    const Work scaled = work_under_factor(100, Stepper::kErk, "", Tolerances::kScalar, 0.1);
    BOOST_TEST(scaled.calls == work_with(Stepper::kErk, "", Tolerances::kScalar, 100, 0.1).calls);
    BOOST_TEST(scaled.calls < work_with(Stepper::kErk, "", Tolerances::kScalar, 1, 0.1).calls);
  }
}

BOOST_AUTO_TEST_CASE(the_program_gets_the_estimates_undivided) {
  for_each_stepper("TUNED6", [](const Setup& setup) {
    for (const bool fixed : {false, true}) {
      if (fixed && !ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)) continue;
      const auto estimates = [&](double factor) {
        const ScopedVariable variable(kFactorVariable, std::to_string(factor));
        Run run(setup, fixed ? 1e-6 : 1e-6 / factor);
        fixed ? MUST(run, SetFixedStep, 0.25) : MUST(run, SetInitStep, 0.25);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
        ARKodeSetAccumulatedErrorType(run.memory(), ARK_ACCUMERROR_SUM);
#endif
        for (int step = 0; step < 3; ++step) run.advance(9, ARK_ONE_STEP);
        const VectorHandle local = make_vector(kStart, run.context());
        MUST(run, GetEstLocalErrors, local.get());
        State found = values_of(local.get());
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 2)
        ARKodeGetAccumulatedError(run.memory(), &found.emplace_back());
#endif
        return found;
      };
      const State plain = estimates(1);
      const State scaled = estimates(100);
      for (std::size_t i = 0; i < plain.size(); ++i)
        BOOST_TEST(std::abs(scaled[i] / plain[i] - 1) < 0.01);
    }
  });
}

BOOST_AUTO_TEST_CASE(without_a_pair_it_changes_nothing) {
  for (const char* name : {"", "ARKODE_DORMAND_PRINCE_7_4_5"}) {
    BOOST_TEST(work_under_factor(100, Stepper::kArk, name, Tolerances::kScalar).end ==
               work_with(Stepper::kArk, name, Tolerances::kScalar, 1).end);
  }
}

BOOST_AUTO_TEST_CASE(it_does_not_reach_later_integrators_through_the_table) {
  const Work before = work_with(Stepper::kArk, "STEPANOV_AP", Tolerances::kScalar, 1);
  work_under_factor(100, Stepper::kArk, "STEPANOV_AP", Tolerances::kScalar);
  BOOST_TEST(work_with(Stepper::kArk, "STEPANOV_AP", Tolerances::kScalar, 1).end == before.end);
}

BOOST_AUTO_TEST_CASE(a_bad_value_is_refused_with_the_cause) {
  for (const char* value : {"0", "-2", "nan", "inf", "1e400", "1e13", "2,5", "3x", "1 2", "ten"}) {
    const ScopedVariable variable(kFactorVariable, value);
    BOOST_CHECK_THROW(Solver(Stepper::kErk, Model::rhs, nullptr, 0, kStart), Error);
    BOOST_TEST(mentions(ARKPairsGetLastError(), std::string(kFactorVariable) + " must be"));
    BOOST_TEST(mentions(ARKPairsGetLastError(), value));
  }
}

BOOST_AUTO_TEST_SUITE_END()
