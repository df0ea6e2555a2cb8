// The relay's rules, without ARKODE.
#include "library/relay/rules.hpp"

#include "checks.hpp"

using namespace arkpairs;

namespace {

constexpr TableTraits kPair{true, false, true, true};

int change_nothing(sunrealtype /*t*/, N_Vector /*y*/, void* /*user_data*/) { return 0; }
int no_roots(sunrealtype /*t*/, N_Vector /*y*/, sunrealtype* /*g*/, void* /*user_data*/) {
  return 0;
}

/// Calls `check` for every combination of the switches that the rules read.
template <class Check>
void for_all_settings(const Check& check) {
  for (unsigned bits = 0; bits < 1024; ++bits) {
    const auto is_on = [bits](unsigned bit) { return (bits >> bit & 1U) != 0; };
    Settings settings;
    settings.stepper = is_on(0) ? Stepper::kArk : Stepper::kErk;
    settings.fixed_steps = is_on(1);
    settings.time_dependent_mass = is_on(2);
    settings.relaxation = is_on(3);
    settings.inner_stepper = is_on(4);
    settings.asks_for_stage = is_on(5);
    Callbacks user;
    if (is_on(6)) user.roots = no_roots;
    if (is_on(7)) user.stage = change_nothing;
    if (is_on(8)) user.step = change_nothing;
    if (is_on(9)) user.pre_rhs = change_nothing;
    BOOST_TEST_CONTEXT("switches " << bits) { check(settings, user); }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rules)

BOOST_AUTO_TEST_CASE(with_the_programs_own_table_nothing_is_saved_checked_or_added) {
  for_all_settings([](const Settings& settings, const Callbacks& user) {
    const Rules rules = rules_for({}, settings, user);
    BOOST_TEST(!rules.saves());
    BOOST_TEST(!rules.check_roots);
    BOOST_TEST(!rules.watch_step_callback);
    BOOST_TEST(!rules.add_step_callback);
  });
}

BOOST_AUTO_TEST_CASE(roots_are_checked_only_where_the_interpolant_is_free) {
  for_all_settings([](const Settings& settings, const Callbacks& user) {
    const Rules rules = rules_for(kPair, settings, user);
    if (rules.check_roots) BOOST_TEST((rules.answer_interior && user.roots != nullptr));
    if (settings.relaxation || settings.time_dependent_mass) BOOST_TEST(!rules.answer_interior);
  });
  BOOST_TEST(rules_for(kPair, {}, {no_roots}).check_roots);
}

BOOST_AUTO_TEST_CASE(a_step_callback_is_watched_or_else_the_last_stage_is_not_reused) {
  for_all_settings([](const Settings& settings, const Callbacks& user) {
    if (user.step == nullptr) return;
    const Rules rules = rules_for(kPair, settings, user);
    BOOST_TEST(rules.watch_step_callback == kEndSlopeIsLazy);
    BOOST_TEST(!rules.reuse_last_stage);
  });
}

BOOST_AUTO_TEST_SUITE_END()
