if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(arkpairs_takes_gnu_flags TRUE)
  set(arkpairs_unoptimised -O0)  # For what takes longer to optimise than to run.
  set(arkpairs_lightly_optimised $<$<CONFIG:Release>:-O1>)
endif()

if(MSVC)
  set(arkpairs_force_include /FI)
else()
  set(arkpairs_force_include -include)
endif()

# A host's flags come first on the command line, and these undo them. The library must see NaN and
# infinity, keep the digits of its constants, and round as it does in the tests.
if(MSVC)
  set(arkpairs_strict_floating_point /fp:precise)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "^Intel")
  set(arkpairs_strict_floating_point -fp-model=precise)
elseif(arkpairs_takes_gnu_flags)
  set(arkpairs_strict_floating_point -fno-fast-math -ffp-contract=off)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    list(APPEND arkpairs_strict_floating_point -fno-single-precision-constant)
  endif()
endif()

# Settings for every target that this project compiles.
function(arkpairs_target_defaults target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  # SUNDIALS' headers include mpi.h when it is built with MPI; the C++ bindings need a library.
  target_compile_definitions(${target} PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  target_compile_options(${target} PRIVATE ${arkpairs_strict_floating_point})
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17
    CXX_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
  if(arkpairs_takes_gnu_flags)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${ARKPAIRS_WARNINGS_AS_ERRORS}>:-Werror>)
    # -O3 doubles the time that Boost's templates take to compile, for nothing.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj)
  elseif(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)  # One unit has too many sections.
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized)  # False alarms in Boost.
  endif()
endfunction()

# Compiles a target's files as one: most of their build time goes to the same Boost templates.
function(arkpairs_unity_build target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

function(arkpairs_object_library target)
  add_library(${target} OBJECT ${ARGN})
  arkpairs_target_defaults(${target})
  arkpairs_unity_build(${target})
endfunction()

# The .cpp files in a folder and below it.
function(arkpairs_sources variable folder)
  get_filename_component(folder ${folder} ABSOLUTE)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(${variable} ${files} PARENT_SCOPE)
endfunction()
