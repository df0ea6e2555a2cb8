if(NOT DEFINED ARKPAIRS_USER_TABLES)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
option(ARKPAIRS_USER_TABLES "Take tables from files and arrays, which needs Boost's headers" ${Boost_FOUND})

# The tools need Boost too, and Linux.
if(PROJECT_IS_TOP_LEVEL AND ARKPAIRS_USER_TABLES AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(build_by_default ON)
else()
  set(build_by_default OFF)
endif()
if(NOT ARKPAIRS_USER_TABLES)
  message(STATUS "arkpairs: no tables from files or arrays; they need Boost and -DARKPAIRS_USER_TABLES=ON")
endif()

# In SUNDIALS' external/ folder, arkpairs is installed with it.
if(PROJECT_IS_TOP_LEVEL OR CMAKE_PROJECT_NAME STREQUAL "SUNDIALS")
  set(install_by_default ON)
else()
  set(install_by_default OFF)
endif()

option(ARKPAIRS_BUILD_TESTS "Build the tests" ${build_by_default})
option(ARKPAIRS_BUILD_EXAMPLES "Build the examples, the comparison and the benchmark" ${build_by_default})
option(ARKPAIRS_BUILD_TOOLS "Build the arkpairs command and the C++ libraries behind it" ${build_by_default})
option(ARKPAIRS_INSTALL "Generate the install rules" ${install_by_default})
option(ARKPAIRS_STATIC_SUNDIALS "Link SUNDIALS' static libraries even where it has shared ones" OFF)
option(ARKPAIRS_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
