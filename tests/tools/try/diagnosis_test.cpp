// Why nothing happened.
#include "tools/try/tried.hpp"

BOOST_AUTO_TEST_SUITE(diagnosis)

#ifdef HAS_STATIC_SUBJECT
BOOST_AUTO_TEST_CASE(static_sundials) {
  check_no_advice(try_program("static_subject orbit"), 1, "linked statically into static_subject");
  check_no_advice(try_program("sh -c 'static_subject orbit'"), 1, "linked statically into");
}
#endif

BOOST_AUTO_TEST_CASE(another_version) {
  const Tried tried =
      try_program("sh -c 'LD_PRELOAD=$LD_PRELOAD:" OTHER_VERSION_FILE " subject orbit'");
  check_no_advice(tried, 1, "another version of SUNDIALS");
  BOOST_TEST(mentions(tried.err, "runs 5.8"));
}

BOOST_AUTO_TEST_CASE(only_implicit_integrators) {
  check_no_advice(try_program("subject implicit"), 1, "only implicit");
}

BOOST_AUTO_TEST_CASE(a_library_that_the_program_opens) {
  check_no_advice(try_program("opens_library " ARKODE_FILE), 1, "open libarkpairs_ctypes.so");
  for (const std::string library : {CTYPES_FILE, DROPIN_FILE}) {
    BOOST_TEST(try_program("opens_library " + library).json["own"]["error"].is_number());
  }
}

BOOST_AUTO_TEST_CASE(a_launcher_that_drops_the_preload) {
  check_no_advice(try_program("env -u LD_PRELOAD subject orbit"), 1, "drops LD_PRELOAD");
}

BOOST_AUTO_TEST_CASE(a_launcher_that_drops_the_table) {
  check_no_advice(try_program("env -u ARKPAIRS_TABLE subject orbit"), 0, "did not reach");
}

BOOST_AUTO_TEST_CASE(no_arkode) { check_no_advice(try_program("true"), 1, "never loaded ARKODE"); }

BOOST_AUTO_TEST_CASE(a_program_that_fails_as_it_is) {
  const Tried tried = try_program("sh -c 'subject orbit; echo no such mesh; exit 3'");
  check_no_advice(tried, 1, "exited with status 3");
  BOOST_TEST(mentions(tried.err, "no such mesh"));
}

BOOST_AUTO_TEST_SUITE_END()
