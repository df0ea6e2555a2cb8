arkpairs_sources(sources .)
arkpairs_sources(recording_sources ../recording)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(mmap sys/mman.h arkpairs_has_mmap)
if(arkpairs_has_mmap)
  list(FILTER recording_sources EXCLUDE REGEX "/absent.cpp$")
else()
  list(FILTER recording_sources EXCLUDE REGEX "/record_file.cpp$")
endif()
arkpairs_object_library(arkpairs_arkode_objects ${sources} ${recording_sources})
target_link_libraries(arkpairs_arkode_objects PUBLIC ${arkpairs_sundials} Threads::Threads)
set_source_files_properties(vector/fast_vector.cpp thunks/thunks.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(arkpairs_takes_gnu_flags)
  # The linker can then drop the functions that were inlined everywhere.
  target_compile_options(arkpairs_arkode_objects PRIVATE -ffunction-sections)
  set_source_files_properties(vector/fast_vector.cpp
    PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fopenmp-simd")
  # Instrumenting the thunks only slows the build, and link-time optimisation cannot read assembly.
  set_source_files_properties(thunks/thunks.cpp
    PROPERTIES COMPILE_OPTIONS "-O1;-foptimize-sibling-calls;-g0;-fno-sanitize=all;-fno-lto")
endif()
