cmake_minimum_required(VERSION 3.21)
project(arkpairs
  VERSION 1.0.0
  DESCRIPTION "Embedded Runge-Kutta pairs for SUNDIALS/ARKODE"
  LANGUAGES C CXX)

# In SUNDIALS' external/ folder, arkpairs is installed with it.
if(PROJECT_IS_TOP_LEVEL OR CMAKE_PROJECT_NAME STREQUAL "SUNDIALS")
  set(install_by_default ON)
else()
  set(install_by_default OFF)
endif()

option(ARKPAIRS_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ARKPAIRS_BUILD_EXAMPLES "Build the examples, the comparison and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(ARKPAIRS_BUILD_TOOLS "Build the arkpairs command and the C++ libraries behind it" ${PROJECT_IS_TOP_LEVEL})
option(ARKPAIRS_INSTALL "Generate the install rules" ${install_by_default})
option(ARKPAIRS_STATIC_SUNDIALS "Link SUNDIALS' static libraries even where it has shared ones" OFF)
option(ARKPAIRS_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/TargetDefaults.cmake)

if(ARKPAIRS_BUILD_TESTS)
  enable_testing()
endif()
add_subdirectory(src)
if(ARKPAIRS_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(ARKPAIRS_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(ARKPAIRS_INSTALL)
  include(cmake/Install.cmake)
endif()
