#include "arkode/run.hpp"

using namespace arkpairs;

namespace {

/// y' = -y, plus 1 from some time on: the largest error over 201 such times, in tolerances.
double largest_error_across_a_jump(const std::string& pair) {
  constexpr double kLoose = 1e-6;
  State errors;
  for (int i = 0; i <= 200; ++i) {
    double jump = 0.5 + i / 200.0;
    Solver solver(
        Stepper::kErk,
        [](double t, N_Vector y, N_Vector ydot, void* time) {
          return NV_Ith_S(ydot, 0) = (t > *static_cast<double*>(time) ? 1 : 0) - NV_Ith_S(y, 0), 0;
        },
        &jump, 0, {1});
    solver.select(pair);
    ARKPAIRS_CHECKED(solver, SStolerances, kLoose, kLoose);
    ARKPAIRS_CHECKED(solver, SetMaxErrTestFails, 30);
    solver.evolve(2);
    errors.push_back(std::abs(solver.state()[0] - std::exp(-2.0) - 1 + std::exp(jump - 2)) /
                     kLoose);
  }
  std::sort(errors.begin(), errors.end());
  BOOST_TEST_MESSAGE(pair << ": median " << errors[100] << ", largest " << errors.back());
  return errors.back();
}

}  // namespace

// The advice in docs/pairs.md on rough problems rests on this.
BOOST_AUTO_TEST_CASE(unannounced_jump) {
  for (const char* pair : {"TUNED", "STEPANOV_AP", "TSITOURAS", "DORMAND_PRINCE"}) {
    BOOST_TEST(largest_error_across_a_jump(pair) < 200);
  }
  // Its estimate does not see the last quarter of a step.
  BOOST_TEST(largest_error_across_a_jump("BOGACKI_SHAMPINE") > 1000);
}
