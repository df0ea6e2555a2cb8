if(NOT TARGET SUNDIALS::arkode)
  find_package(SUNDIALS CONFIG REQUIRED)
endif()
find_package(Threads REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)

if(ARKPAIRS_STATIC_SUNDIALS OR (TARGET SUNDIALS::arkode_static AND NOT TARGET SUNDIALS::arkode_shared))
  set(arkpairs_sundials_suffix _static)
else()
  set(arkpairs_sundials_suffix "")
endif()
set(arkpairs_sundials
  SUNDIALS::arkode${arkpairs_sundials_suffix} SUNDIALS::nvecserial${arkpairs_sundials_suffix})
if(NOT TARGET SUNDIALS::arkode AND NOT TARGET SUNDIALS::arkode_static)
  message(FATAL_ERROR "This SUNDIALS has no ARKODE; rebuild it with -DBUILD_ARKODE=ON. (${SUNDIALS_DIR})")
elseif(NOT TARGET SUNDIALS::arkode${arkpairs_sundials_suffix})
  message(FATAL_ERROR "This SUNDIALS has no static libraries; rebuild it with -DBUILD_STATIC_LIBS=ON, "
    "or turn ARKPAIRS_STATIC_SUNDIALS off. (${SUNDIALS_DIR})")
endif()

# Only a shared SUNDIALS can be interposed, and only where symbols are looked up by name alone.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND arkpairs_sundials_suffix STREQUAL "")
  set(arkpairs_has_dropin TRUE)
else()
  set(arkpairs_has_dropin FALSE)
endif()

# The examples and the tests use the tools' libraries.
if(ARKPAIRS_BUILD_TOOLS OR ARKPAIRS_BUILD_EXAMPLES OR ARKPAIRS_BUILD_TESTS)
  set(arkpairs_has_tools TRUE)
  find_package(fmt CONFIG REQUIRED)
  find_package(CLI11 CONFIG REQUIRED)
  find_package(NLopt CONFIG REQUIRED)
  find_package(nlohmann_json 3.9 CONFIG REQUIRED)
else()
  set(arkpairs_has_tools FALSE)
endif()

if((ARKPAIRS_BUILD_EXAMPLES OR ARKPAIRS_BUILD_TESTS) AND TARGET SUNDIALS::nvecparallel)
  set(MPI_CXX_SKIP_MPICXX TRUE)
  find_package(MPI COMPONENTS C)
endif()

# Where SUNDIALS is, for pkg-config and the tests. A SUNDIALS in the same build has no place yet.
set(arkpairs_sundials_include_dir "")
set(arkpairs_sundials_library_dir "")
foreach(target SUNDIALS::arkode_shared SUNDIALS::arkode_static)
  if(TARGET ${target} AND SUNDIALS_FOUND)
    get_target_property(directories ${target} INTERFACE_INCLUDE_DIRECTORIES)
    list(GET directories 0 arkpairs_sundials_include_dir)
    get_target_property(location ${target} LOCATION)
    get_filename_component(arkpairs_sundials_library_dir ${location} DIRECTORY)
  endif()
endforeach()
