#include "library/run.hpp"

using namespace arkpairs;

namespace {

constexpr int kJumpTimes = 5000;

/// y' = -y, plus 1 from some time on: for how many such times the error exceeds 200 tolerances.
long missed_jumps(const std::string& pair) {
  constexpr double kLoose = 1e-6;
  const ARKRhsFn switched_on = [](double t, N_Vector y, N_Vector ydot, void* time) {
    NV_Ith_S(ydot, 0) = (t > *static_cast<double*>(time) ? 1 : 0) - NV_Ith_S(y, 0);
    return 0;
  };
  State errors;
  for (int i = 0; i < kJumpTimes; ++i) {
    double jump = 0.5 + 1.0 * i / kJumpTimes;
    Solver solver(Stepper::kErk, switched_on, &jump, 0, {1});
    solver.select(pair);
    ARKPAIRS_CHECKED(solver, SStolerances, kLoose, kLoose);
    ARKPAIRS_CHECKED(solver, SetMaxErrTestFails, 30);
    solver.evolve(2);
    errors.push_back(std::abs(solver.state()[0] - std::exp(-2.0) - 1 + std::exp(jump - 2)) /
                     kLoose);
  }
  std::sort(errors.begin(), errors.end());
  const long missed = errors.end() - std::upper_bound(errors.begin(), errors.end(), 200);
  BOOST_TEST_MESSAGE(pair << ": median " << errors[kJumpTimes / 2] << ", largest " << errors.back()
                          << ", above 200: " << missed);
  return missed;
}

}  // namespace

// The advice in docs/choosing.md on jumps rests on this.
BOOST_AUTO_TEST_CASE(unannounced_jump, *boost::unit_test::label("slow")) {
  for (const char* pair : {"STEPANOV_AP", "TUNED", "DORMAND_PRINCE"})
    BOOST_TEST(missed_jumps(pair) == 0);
  BOOST_TEST(missed_jumps("TSITOURAS") <= kJumpTimes / 20);
  BOOST_TEST(missed_jumps("BOGACKI_SHAMPINE") > kJumpTimes / 20);
}
