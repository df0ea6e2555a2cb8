#include "harness/fixtures.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(every_spelling_is_read_exactly) {
  for (const char* text :
       {"1/10", "0.1", ".1", "+0.10", "1e-1", "1.0D-01", "0.01q+1", "010/0100"}) {
    BOOST_TEST(number(text) == fraction<Rational>(1, 10), text);
  }
  BOOST_TEST(number("-089") == -89);
  BOOST_TEST(parse_number("0.00123400").digits == 4);
}

BOOST_AUTO_TEST_CASE(malformed_numbers_are_refused) {
  for (const char* text : {"", "-", ".", "1/", "/2", "1/2/3", "1.5/2", "1e", "1e1.5", "0x10", "nan",
                           "inf", "--1", "1.2.3", "0.81351..."}) {
    BOOST_TEST(mentions(error_from([&] { number(text); }), "is not a number"));
  }
  BOOST_TEST(mentions(error_from([] { number("1/0"); }), "denominator 0"));
  BOOST_TEST(mentions(error_from([] { number("1e99999999999999"); }), "exponent"));
  BOOST_TEST(mentions(error_from([] { number(std::string(501, '7')); }), "500 digits"));
}

BOOST_AUTO_TEST_CASE(rounding_and_short_fractions) {
  BOOST_TEST(format_number(round_to_digits(number("-2/3"), 4), 4) == "-0.6667");
  BOOST_TEST(format_number(round_to_digits(number("99.996"), 4), 4) == "100");
  BOOST_TEST(format_number(number("1.5e-9"), 6) == "1.5e-9");
  BOOST_TEST(format_number(number("1/3"), 50) == "1/3");
  BOOST_TEST(simplest_near(number("-3.14159265"), number("1e-6")) == number("-355/113"));
  BOOST_TEST(exact_sqrt(number("49/121")).value() == number("7/11"));
  BOOST_TEST(!exact_sqrt(number("4054")));
}

BOOST_AUTO_TEST_SUITE_END()
