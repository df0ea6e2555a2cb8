# A machine that has Boost but lacks a package of the tools still gets the library, and is told why
# it gets no more. An option that the user has turned on fails instead.
source "$(dirname "$0")/common.sh"

# without PACKAGE FOLDER [CMAKE_OPTION...]
without() {
  cmake -S "$SOURCE_DIR" -B "$2" -DSUNDIALS_DIR="$SUNDIALS_DIR" "-DCMAKE_DISABLE_FIND_PACKAGE_$1=ON" "${@:3}"
}

for package in fmt CLI11 NLopt Eigen3 nlohmann_json; do
  expect "ARKPAIRS_BUILD_TOOLS is off, because CMake cannot find $package" without $package build \
    -U 'ARKPAIRS_BUILD_*' -U 'CMAKE_DISABLE_FIND_PACKAGE_*' "-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON"
  expect 'ARKPAIRS_USER_TABLES:BOOL=(ON|TRUE|1)' cat build/CMakeCache.txt
  expect '\.\.\. arkpairs$' cmake --build build --target help
done
for option in TOOLS EXAMPLES; do
  expect 'cannot find nlohmann_json' fails without nlohmann_json build -U 'ARKPAIRS_BUILD_*' -DARKPAIRS_BUILD_$option=ON
done
expect 'ARKPAIRS_BUILD_TESTS is off, because CMake cannot find boost_unit_test_framework' \
  without boost_unit_test_framework no_tests
