// Which of the tables that have been asked for wins, without ARKODE.
#include "library/integrator/wishes.hpp"

#include "checks.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_CASE(an_implicit_part_beats_the_variable_which_beats_a_name) {
  const Method by_name;
  const Method by_variable;
  Wishes wishes;
  wishes.user_order = 3;
  BOOST_TEST(!winner(wishes));

  wishes.named = {&by_name, true};
  BOOST_TEST(winner(wishes).method == &by_name);
  BOOST_TEST(winner(wishes).steady);

  wishes.forced = {&by_variable, false};
  BOOST_TEST(winner(wishes).method == &by_variable);
  BOOST_TEST(!winner(wishes).steady);

  wishes.has_implicit_function = true;
  BOOST_TEST(winner(wishes).method == &by_variable);
  wishes.has_implicit_part = true;
  BOOST_TEST(!winner(wishes));
}
