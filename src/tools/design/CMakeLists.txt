# The search among all pairs serves the command alone, so nothing that is installed needs Eigen.
arkpairs_sources(sources .)
add_library(arkpairs_search STATIC ${sources})
arkpairs_target_defaults(arkpairs_search)
arkpairs_unity_build(arkpairs_search)
target_link_libraries(arkpairs_search PUBLIC arkpairs_analysis PRIVATE Eigen3::Eigen NLopt::nlopt)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
  target_compile_options(arkpairs_search PRIVATE -Wno-use-after-free)  # A false alarm in Eigen.
endif()
