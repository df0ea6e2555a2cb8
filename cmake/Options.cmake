if(NOT DEFINED ARKPAIRS_USER_TABLES)
  find_package(Boost 1.74 CONFIG QUIET)
endif()
option(ARKPAIRS_USER_TABLES "Take tables from files and arrays, which needs Boost's headers" ${Boost_FOUND})

if(NOT ARKPAIRS_USER_TABLES)
  message(STATUS "arkpairs: no tables from files or arrays; they need Boost and -DARKPAIRS_USER_TABLES=ON")
endif()

# What the command needs beside Boost, each with its arguments for find_package.
set(arkpairs_tool_packages fmt CLI11 NLopt "nlohmann_json 3.9" "Eigen3 3.3")

# Gives those of the packages that cannot be found.
function(arkpairs_missing_packages result)
  set(missing "")
  foreach(package IN LISTS ARGN)
    separate_arguments(arguments UNIX_COMMAND "${package}")
    list(GET arguments 0 name)
    find_package(${arguments} CONFIG QUIET)
    if(NOT ${name}_FOUND)
      list(APPEND missing ${name})
    endif()
  endforeach()
  set(${result} ${missing} PARENT_SCOPE)
endfunction()

# An option for a part that is built by default if all the packages after its help text are found.
# Only a top-level project on Linux with users' tables builds any such part by default.
function(arkpairs_optional_part name help)
  if(DEFINED ${name})
    option(${name} "${help}")
    return()
  endif()
  set(default OFF)
  if(PROJECT_IS_TOP_LEVEL AND ARKPAIRS_USER_TABLES AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    arkpairs_missing_packages(missing ${ARGN})
    if(missing)
      list(JOIN missing ", " missing)
      message(STATUS "arkpairs: ${name} is off, because CMake cannot find ${missing}")
    else()
      set(default ON)
    endif()
  elseif(PROJECT_IS_TOP_LEVEL)
    message(STATUS "arkpairs: ${name} is off, because by default it needs Linux and ARKPAIRS_USER_TABLES")
  endif()
  option(${name} "${help}" ${default})
endfunction()

# In SUNDIALS' external/ folder, arkpairs is installed with it.
if(PROJECT_IS_TOP_LEVEL OR CMAKE_PROJECT_NAME STREQUAL "SUNDIALS")
  set(install_by_default ON)
else()
  set(install_by_default OFF)
endif()

arkpairs_optional_part(ARKPAIRS_BUILD_TOOLS "Build the arkpairs command and the C++ libraries behind it"
  ${arkpairs_tool_packages})
arkpairs_optional_part(ARKPAIRS_BUILD_EXAMPLES "Build the examples, the comparison and the benchmark"
  ${arkpairs_tool_packages})
arkpairs_optional_part(ARKPAIRS_BUILD_TESTS "Build the tests" boost_unit_test_framework)
option(ARKPAIRS_INSTALL "Generate the install rules" ${install_by_default})
option(ARKPAIRS_STATIC_SUNDIALS "Link SUNDIALS' static libraries even where it has shared ones" OFF)
option(ARKPAIRS_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
