cmake_minimum_required(VERSION 3.21)
project(arkpairs
  VERSION 1.4.0
  DESCRIPTION "Embedded Runge-Kutta pairs for SUNDIALS/ARKODE"
  LANGUAGES C CXX)

include(cmake/Options.cmake)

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
