// The judgement of samples, without ARKODE.
#include "library/roots/hidden_roots.hpp"

#include <cfenv>
#include <cmath>
#include <functional>

#include "checks.hpp"

using namespace arkpairs;

namespace {

using Curve = std::function<double(double)>;
using Times = std::vector<double>;

constexpr double kEarly = 1.0 / 16384;
const Times kQuarters{0.25, 0.5, 0.75};

/// Samples on the interval from 0 to 1. The tangent and the second opinions agree with the curves.
IntervalSamples samples_of(const std::vector<Curve>& curves, bool follows_event = false) {
  const auto values_at = [&curves](double t) {
    RootValues values;
    for (const Curve& curve : curves) values.push_back(curve(t));
    return values;
  };
  IntervalSamples samples;
  samples.end = 1;
  samples.follows_event = follows_event;
  samples.at_start = values_at(0);
  samples.at_end = values_at(1);
  if (follows_event) samples.early_check = {kEarly, values_at(kEarly), {}};
  for (const double t : kQuarters) samples.checks.push_back({t, values_at(t), values_at(t)});
  samples.tangent = Tangent{1e-6, values_at(0), values_at(1e-6)};
  return samples;
}

double crest(double t) { return (t - 0.4) * (0.6 - t); }
double undershoot(double t) { return 1e-9 + t * t * (t - 0.3); }

}  // namespace

BOOST_AUTO_TEST_SUITE(hidden_roots)

BOOST_AUTO_TEST_CASE(two_crossings_are_suspect_and_fewer_are_left_to_arkode) {
  BOOST_TEST(suspect_times(samples_of({crest})) == kQuarters);
  BOOST_TEST(!checks_raise_suspicion(samples_of({[](double t) { return t - 0.6; }})));
  BOOST_TEST(!checks_raise_suspicion(samples_of({[](double t) { return 1 + t; }})));
}

BOOST_AUTO_TEST_CASE(a_sign_that_the_second_opinion_denies_is_dropped) {
  IntervalSamples samples = samples_of({crest});
  samples.checks[1].second_opinion = {-1};
  BOOST_TEST(checks_raise_suspicion(samples));
  BOOST_TEST(suspect_times(samples).empty());
}

BOOST_AUTO_TEST_CASE(a_rise_from_rest_hides_no_root_but_a_moving_start_may) {
  BOOST_TEST(checks_raise_suspicion(samples_of({undershoot})));
  BOOST_TEST(suspect_times(samples_of({undershoot})).empty());
  const Curve moving = [](double t) { return 1e-9 + t * (t - 0.3); };
  BOOST_TEST(suspect_times(samples_of({moving})) == kQuarters);
}

BOOST_AUTO_TEST_CASE(an_undershoot_costs_another_function_only_that_check) {
  BOOST_TEST(suspect_times(samples_of({undershoot, crest})) == Times({0.5, 0.75}));
  const Curve late_rise = [](double t) { return t < 0.9 ? -1e-9 : 1.0; };
  BOOST_TEST(suspect_times(samples_of({late_rise, crest})) == kQuarters);
}

BOOST_AUTO_TEST_CASE(a_ball_from_just_below_the_floor_is_seen_to_rise) {
  for (const double flight : {0.2, 0.001}) {
    const Curve ball = [flight](double t) { return -1e-15 + t * (flight - t); };
    BOOST_TEST(suspect_times(samples_of({ball})).empty());
    BOOST_TEST(suspect_times(samples_of({ball}, true)) == Times({kEarly, 0.25, 0.5, 0.75}));
  }
}

BOOST_AUTO_TEST_CASE(round_off_at_the_early_check_is_no_crossing) {
  IntervalSamples samples = samples_of({[](double t) { return 1e-15 + t; }}, true);
  samples.early_check.values = {-1e-15};
  BOOST_TEST(checks_raise_suspicion(samples));
  BOOST_TEST(suspect_times(samples).empty());
}

BOOST_AUTO_TEST_CASE(the_search_for_a_second_root_starts_away_from_the_first) {
  const Curve after_root = [](double t) { return 1e-15 + t * (0.6 - t); };
  BOOST_TEST(suspect_times(samples_of({after_root})).empty());
  BOOST_TEST(suspect_times(samples_of({after_root}, true)).size() == 4);
}

BOOST_AUTO_TEST_CASE(values_that_are_not_finite_raise_no_exception) {
  for (const double odd : {double{NAN}, double{INFINITY}}) {
    for (const double where : {0.0, 1e-6, kEarly, 0.25, 1.0}) {
      const IntervalSamples samples =
          samples_of({[=](double t) { return t == where ? odd : 1e-3 + t; }, crest}, true);
      std::feclearexcept(FE_INVALID);
      const Times times = suspect_times(samples);
      BOOST_TEST(std::fetestexcept(FE_INVALID) == 0);
      BOOST_TEST(std::count(times.begin(), times.end(), 0.5) == 1);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
