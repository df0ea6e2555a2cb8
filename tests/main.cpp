#define BOOST_TEST_MODULE arkpairs
#include <boost/test/unit_test.hpp>
