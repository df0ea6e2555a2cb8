arkpairs_sources(sources .)
arkpairs_sources(recording_sources ../recording)
arkpairs_object_library(arkpairs_arkode_objects ${sources} ${recording_sources})
target_link_libraries(arkpairs_arkode_objects PUBLIC ${arkpairs_sundials} Threads::Threads)
set_source_files_properties(vector/fast_vector.cpp relay/thunk_functions.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Without fused multiply-add, every processor gives the same results.
  set_source_files_properties(vector/fast_vector.cpp
    PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fopenmp-simd;-ffp-contract=off")
  # Thousands of two-instruction functions: instrumenting them only slows the build.
  set_source_files_properties(relay/thunk_functions.cpp
    PROPERTIES COMPILE_OPTIONS "-O1;-foptimize-sibling-calls;-g0;-fno-sanitize=all")
endif()
