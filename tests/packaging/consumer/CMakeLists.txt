# An application in plain C that uses arkpairs by each route that it offers.
cmake_minimum_required(VERSION 3.21)
project(consumer C)

if(ARKPAIRS_URL)
  include(FetchContent)
  FetchContent_Declare(arkpairs GIT_REPOSITORY ${ARKPAIRS_URL} GIT_TAG main)
  FetchContent_MakeAvailable(arkpairs)
else()
  find_package(arkpairs 1.2 REQUIRED)
endif()

add_executable(redirected select_by_name.c)
target_link_libraries(redirected PRIVATE arkpairs::redirect m)

if(TARGET arkpairs::dropin)
  add_executable(interposed select_by_name.c)
  target_link_libraries(interposed PRIVATE arkpairs::dropin m)
  # A target takes only one of the two signatures, and deal.II's macros use the plain one.
  foreach(keyword "" PRIVATE)
    add_executable(signature${keyword} select_by_name.c)
    target_link_libraries(signature${keyword} ${keyword} m)
    set_property(TARGET signature${keyword} APPEND PROPERTY LINK_LIBRARIES arkpairs::dropin)
  endforeach()
  # The application's calls of arkpairs must find the integrators that the drop-in has seen.
  add_executable(both bouncing_ball.c)
  target_link_libraries(both PRIVATE arkpairs::arkpairs arkpairs::dropin)
  add_executable(both_routes select_by_name.c)
  target_link_libraries(both_routes PRIVATE arkpairs::redirect arkpairs::dropin m)
endif()

if(WITH_ANALYSIS)
  enable_language(CXX)
  find_package(arkpairs REQUIRED COMPONENTS analysis)
  add_executable(analysis analysis.cpp)
  target_link_libraries(analysis PRIVATE arkpairs::families)
endif()
