if(CMAKE_CROSSCOMPILING)  # Boost's headers serve any system, but its libraries do not.
  find_package(Boost CONFIG REQUIRED)
else()
  find_package(Boost CONFIG REQUIRED COMPONENTS unit_test_framework)
endif()
include(CheckSymbolExists)
set(CMAKE_REQUIRED_INCLUDES ${arkpairs_sundials_include_dir})
check_symbol_exists(SUNDIALS_DOUBLE_PRECISION sundials/sundials_config.h arkpairs_double_precision)
check_symbol_exists(SUNDIALS_SINGLE_PRECISION sundials/sundials_config.h arkpairs_single_precision)

add_library(test_main STATIC main.cpp)
arkpairs_target_defaults(test_main)
target_compile_options(test_main PRIVATE ${arkpairs_unoptimised})
if(CMAKE_CROSSCOMPILING)
  target_link_libraries(test_main PUBLIC Boost::headers)
  target_compile_definitions(test_main PRIVATE ARKPAIRS_COMPILE_BOOST_TEST)
else()
  target_link_libraries(test_main PUBLIC Boost::unit_test_framework)
endif()
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_main PUBLIC ARKPAIRS_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  ARKPAIRS_USER_TABLES=$<BOOL:${ARKPAIRS_USER_TABLES}> $<$<PLATFORM_ID:Windows>:_USE_MATH_DEFINES>)

set(test_options ${arkpairs_unoptimised})
if(arkpairs_takes_gnu_flags)
  list(APPEND test_options -Wno-deprecated-declarations)  # They use ARKODE's old names on purpose.
endif()

function(add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LINK;LAUNCHER")
  add_executable(${name} ${test_SOURCES})
  arkpairs_target_defaults(${name})
  arkpairs_unity_build(${name})
  target_link_libraries(${name} PRIVATE ${test_LINK} test_main)
  target_compile_options(${name} PRIVATE ${test_options})
  add_test(NAME ${name} COMMAND ${test_LAUNCHER} ${CMAKE_CROSSCOMPILING_EMULATOR}
    $<TARGET_FILE:${name}> --report_level=short)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
    ENVIRONMENT "ARKPAIRS_TABLE=;ARKPAIRS_TOLERANCE_FACTOR=;ARKPAIRS_ACCELERATE=;ARKPAIRS_VERBOSE=")
endfunction()

if(arkpairs_has_tools)
  arkpairs_sources(exact_sources harness)
  list(FILTER exact_sources EXCLUDE REGEX "/fuzz/")
  set(table_writers ${PROJECT_SOURCE_DIR}/src/tools/cli/table_writers.cpp)
  add_test_program(exact_tests SOURCES ${exact_sources} ${table_writers} LINK arkpairs::families)

  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    add_executable(rk_fuzzer EXCLUDE_FROM_ALL harness/fuzz/rk_fuzzer.cpp ${table_writers})
    target_include_directories(rk_fuzzer PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(rk_fuzzer PRIVATE arkpairs::analysis -fsanitize=fuzzer)
  endif()
endif()

option(ARKPAIRS_TEST_REDIRECT "Test ARKODE through the redirect header even where there is a drop-in" OFF)
add_library(tested_route INTERFACE)
if(TARGET arkpairs::dropin AND NOT ARKPAIRS_TEST_REDIRECT)
  target_link_libraries(tested_route INTERFACE arkpairs::dropin)
else()
  target_link_libraries(tested_route INTERFACE arkpairs::arkpairs)
  target_compile_options(tested_route INTERFACE "SHELL:${arkpairs_force_include} library/redirected.hpp")
  get_target_property(library_type arkpairs TYPE)
  string(COMPARE EQUAL ${library_type} STATIC_LIBRARY links_static_library)
endif()

add_test_program(precision_tests
  SOURCES library/ball_test.cpp library/fast_vector_test.cpp library/precision_test.cpp
    library/threshold_programs_test.cpp
  LINK tested_route)
# A shared library exports neither the choice of instruction set nor the slope weights.
if(NOT links_static_library)
  target_sources(precision_tests PRIVATE ${PROJECT_SOURCE_DIR}/src/library/methods/rounded_catalogue.cpp
    "$<FILTER:$<TARGET_OBJECTS:arkpairs_arkode_objects>,INCLUDE,fast_vector>")
endif()
if(ARKPAIRS_USER_TABLES)
  target_sources(precision_tests PRIVATE library/verify_table_test.cpp)
  target_link_libraries(precision_tests PRIVATE arkpairs::arkpairs arkpairs_text_objects arkpairs_exact_objects)
endif()
if(arkpairs_single_precision)
  target_sources(precision_tests PRIVATE
    library/single_precision_test.cpp ${PROJECT_SOURCE_DIR}/examples/comparison/rough.cpp)
  target_include_directories(precision_tests PRIVATE ${PROJECT_SOURCE_DIR}/examples)
endif()

if(TARGET verify_table AND ARKPAIRS_USER_TABLES)
  add_test(NAME verify_table_example COMMAND verify_table)
endif()

# The bounds of all other tests are for double precision.
if(NOT arkpairs_double_precision)
  return()
endif()

arkpairs_sources(arkode_sources library)
list(FILTER arkode_sources EXCLUDE REGEX "/(ball|fast_vector|precision|single_precision|threshold_programs|threads|mpi|verify_table)_test.cpp$|/stock_player.cpp$")
if(NOT ARKPAIRS_USER_TABLES)
  list(FILTER arkode_sources EXCLUDE REGEX "/(user_pairs|table_files)_test.cpp$")
endif()
set(dense_solver SUNDIALS::sunlinsoldense SUNDIALS::sunmatrixdense)
set(further_modules SUNDIALS::nvecmanyvector SUNDIALS::sunnonlinsolfixedpoint)
list(TRANSFORM dense_solver APPEND "${arkpairs_sundials_suffix}")
list(TRANSFORM further_modules APPEND "${arkpairs_sundials_suffix}")
add_test_program(arkode_tests SOURCES ${arkode_sources} LINK tested_route ${dense_solver} ${further_modules})
if(NOT links_static_library)
  target_sources(arkode_tests PRIVATE ${PROJECT_SOURCE_DIR}/src/library/roots/hidden_roots.cpp)
endif()
add_executable(stock_player library/stock_player.cpp)
arkpairs_target_defaults(stock_player)
target_include_directories(stock_player PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(stock_player PRIVATE ${test_options})
target_link_libraries(stock_player PRIVATE ${arkpairs_sundials} ${dense_solver})
set(player "\\\"$<TARGET_FILE:stock_player>\\\"")
if(NOT WIN32)  # Wine starts a program's children by itself.
  string(JOIN " " player ${CMAKE_CROSSCOMPILING_EMULATOR} ${player})
endif()
target_compile_definitions(arkode_tests PRIVATE ARKPAIRS_STOCK_PLAYER="${player}")
add_dependencies(arkode_tests stock_player)
add_test_program(thread_tests SOURCES library/threads_test.cpp LINK tested_route Threads::Threads)

# For Open MPI: as root, on one core, through shared memory alone. It leaks by design.
set(local_mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
  ASAN_OPTIONS=detect_leaks=0)

if(TARGET MPI::MPI_C AND TARGET SUNDIALS::nvecmpiplusx)
  set(two_ranks ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2)
  add_test_program(mpi_tests SOURCES library/mpi_test.cpp LAUNCHER ${two_ranks}
    LINK tested_route MPI::MPI_C
      SUNDIALS::nvecparallel${arkpairs_sundials_suffix} SUNDIALS::nvecmpiplusx${arkpairs_sundials_suffix})
  set(mpi_runs mpi_tests)
  if(TARGET mpi_advection)
    add_test(NAME mpi_example COMMAND ${two_ranks} $<TARGET_FILE:mpi_advection>)
    set_tests_properties(mpi_example PROPERTIES
      PASS_REGULAR_EXPRESSION "2 ranks: 100 outputs, [12]?[0-9][0-9] calls, largest error [0-9.]+e-0[67]")
    list(APPEND mpi_runs mpi_example)
  endif()
  set_tests_properties(${mpi_runs} PROPERTIES PROCESSORS 2)
  set_property(TEST ${mpi_runs} APPEND PROPERTY ENVIRONMENT ${local_mpi_environment})
endif()

if(NOT (arkpairs_has_tools AND arkpairs_has_dropin AND ARKPAIRS_USER_TABLES))
  message(STATUS "arkpairs: the tests of programs and packages need the tools, the drop-in and users' tables")
  return()
endif()

add_subdirectory(tools/try)

if(TARGET compare)
  arkpairs_sources(program_sources tools/programs)
  add_test_program(program_tests SOURCES ${program_sources}
    LINK arkpairs_study arkpairs::arkpairs nlohmann_json::nlohmann_json)
  target_compile_definitions(program_tests PRIVATE ARKPAIRS_PROGRAM_DIR="$<TARGET_FILE_DIR:compare>")
  add_dependencies(program_tests arkpairs_cli benchmark bouncing_ball compare every_pair figure2 select_by_name
    verify_table)

  add_custom_command(OUTPUT shown_table.h DEPENDS arkpairs_cli
    COMMAND arkpairs_cli show DORMAND_PRINCE --format c > shown_table.h)
  add_executable(shown_table_test tools/programs/shown_table_test.c shown_table.h)
  arkpairs_target_defaults(shown_table_test)
  target_include_directories(shown_table_test PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(shown_table_test PRIVATE ${arkpairs_sundials})
  add_test(NAME shown_table_test COMMAND shown_table_test)
endif()

if(ARKPAIRS_INSTALL)
  add_subdirectory(packaging)
endif()
