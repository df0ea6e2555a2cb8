// What must hold in single, double and extended precision alike.
#include <cmath>

#include "checks.hpp"
#include "library/cosine_growth.hpp"
#include "library/methods/rounded_catalogue.hpp"
#include "tools/support/solver.hpp"

#if ARKPAIRS_USER_TABLES
#include <arkpairs/catalogue.hpp>
#endif

using namespace arkpairs;

namespace {

using Real = sunrealtype;

#if ARKPAIRS_USER_TABLES
void check_nearest(const Real* rounded, const Vector<Rational>& exact) {
  for (std::size_t j = 0; j < exact.size(); ++j) {
    const auto gap = [&](Real value) {
      return magnitude(Rational(Rational(static_cast<long double>(value)) - exact[j]));
    };
    if (gap(rounded[j]) == 0) continue;
    for (const Real side : {-1000, 1000})
      BOOST_TEST(gap(rounded[j]) < gap(std::nextafter(rounded[j], side)));
  }
}
#endif

}  // namespace

BOOST_AUTO_TEST_SUITE(any_precision)

#if ARKPAIRS_USER_TABLES
BOOST_AUTO_TEST_CASE(tables_are_correctly_rounded) {
  for (const std::string& name : catalogue_names()) BOOST_TEST_CONTEXT(name) {
      const Pair pair = find_in_catalogue(name).value();
      const Tableau<Rational>& exact = pair.tableau;
      const ButcherTable table(ARKPairsLoadTable(name.c_str()));
      BOOST_TEST((table->q == pair.claimed_order && table->p == pair.claimed_embedded_order));
      check_nearest(table->c, exact.c);
      check_nearest(table->b, exact.b);
      check_nearest(load_rounded_pair(name).value().table->d, exact.bhat);  // Without the floor.
      for (std::size_t i = 0; i < exact.stages(); ++i) check_nearest(table->A[i], exact.a[i]);
      const Method method = load_rounded_pair(name).value();
      check_nearest(method.slope_weights[0].data(), exact.slope_weights(fraction<Rational>(2, 3)));
      check_nearest(method.slope_weights[1].data(), exact.slope_weights(fraction<Rational>(1, 3)));
    }
}
#endif

BOOST_AUTO_TEST_CASE(dense_output_is_free_and_as_accurate_as_the_type_allows) {
  std::vector<std::string> names = rounded_pair_names();
  if (ARKPAIRS_USER_TABLES) {
    BOOST_TEST(ARKPairsRegisterFile("precise", data_file("fehlberg-6-stages.rk").c_str()) == 0);
    names.emplace_back("precise");
  }
  const Real step = std::pow(kRoundoff, Real{1} / 5);
  const Real end = std::min(Real{2}, 16384 * step);  // With 113 bits, 2 is ten million steps away.
  for (const std::string& name : names) {
    for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) BOOST_TEST_CONTEXT(name) {
        long calls = 0;
        Solver solver(stepper, cosine_growth, &calls, 0, {1}, {ARKPairsAccelerate});
        solver.select(name);
        ARKPAIRS_CHECKED(solver, SetFixedStep, step);
        Real error = 0;
        for (int output = 1; output <= 256; ++output) {
          solver.evolve(end * static_cast<Real>(output) / 256);
          error = std::max(error, std::abs(solver.state()[0] - std::exp(std::sin(solver.time()))));
        }
        BOOST_TEST(error < 2000 * kRoundoff);
        BOOST_TEST(calls <=
                   (ButcherTable(ARKPairsLoadTable(name.c_str()))->stages - 1) * solver.attempts() +
                       8);
      }
  }
}

BOOST_AUTO_TEST_CASE(a_step_callback_is_followed_by_a_fresh_slope) {
  for (const Stepper stepper : {Stepper::kArk, Stepper::kErk}) {
    long calls = 0;
    Solver solver(stepper, cosine_growth, &calls, 0, {1});
    solver.select("STEPANOV_AP");
    ARKPAIRS_CHECKED(solver, SetFixedStep, Real{0.125});
    ARKPAIRS_CHECKED(solver, SetPostprocessStepFn,
                     [](Real, N_Vector y, void*) { return N_VScale(Real{0.5}, y, y), 0; });
    for (int step = 0; step < 4; ++step) solver.evolve(1, ARK_ONE_STEP);
    BOOST_TEST(std::abs(16 * solver.state()[0] - std::exp(std::sin(Real{0.5}))) < Real{1} / 100000);
  }
}

BOOST_AUTO_TEST_SUITE_END()
