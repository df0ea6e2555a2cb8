find_package(Boost CONFIG REQUIRED COMPONENTS unit_test_framework)
include(CheckSymbolExists)
set(CMAKE_REQUIRED_INCLUDES ${arkpairs_sundials_include_dir})
check_symbol_exists(SUNDIALS_DOUBLE_PRECISION sundials/sundials_config.h arkpairs_double_precision)

add_library(test_main STATIC main.cpp)
arkpairs_target_defaults(test_main)
target_link_libraries(test_main PUBLIC Boost::unit_test_framework)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_main PUBLIC ARKPAIRS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

function(add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LINK;LAUNCHER")
  add_executable(${name} ${test_SOURCES})
  arkpairs_target_defaults(${name})
  arkpairs_unity_build(${name})
  target_link_libraries(${name} PRIVATE ${test_LINK} test_main)
  # The tests use ARKODE's old names on purpose, and take longer to optimise than to run.
  target_compile_options(${name} PRIVATE -O0 -Wno-deprecated-declarations)
  add_test(NAME ${name} COMMAND ${test_LAUNCHER} $<TARGET_FILE:${name}> --report_level=short)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
    ENVIRONMENT "ARKPAIRS_TABLE=;ARKPAIRS_TOLERANCE_FACTOR=;ARKPAIRS_ACCELERATE=;ARKPAIRS_VERBOSE=")
endfunction()

arkpairs_sources(exact_sources exact)
set(table_writers ${PROJECT_SOURCE_DIR}/src/cli/table_writers.cpp)
add_test_program(exact_tests SOURCES ${exact_sources} ${table_writers} LINK arkpairs::families)

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_executable(rk_fuzzer EXCLUDE_FROM_ALL fuzz/rk_fuzzer.cpp ${table_writers})
  target_include_directories(rk_fuzzer PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(rk_fuzzer PRIVATE arkpairs::analysis -fsanitize=fuzzer)
endif()

if(NOT TARGET arkpairs::dropin)
  message(STATUS "arkpairs: the tests of ARKODE need the drop-in, and so a shared SUNDIALS")
  return()
endif()

# The library does not export the choice of instruction set, so the tests hold the kernels too.
set(library_objects $<TARGET_OBJECTS:arkpairs_exact_objects> $<TARGET_OBJECTS:arkpairs_arkode_objects>)
add_test_program(precision_tests
  SOURCES arkode/fast_vector_test.cpp arkode/precision_test.cpp
    ${PROJECT_SOURCE_DIR}/src/arkode/methods/rounded_catalogue.cpp
    "$<FILTER:${library_objects},INCLUDE,fast_vector|exact_objects>"
  LINK arkpairs::dropin)

# The bounds of all other tests are for double precision.
if(NOT arkpairs_double_precision)
  return()
endif()

arkpairs_sources(arkode_sources arkode)
list(FILTER arkode_sources EXCLUDE REGEX "/(fast_vector|precision|threads|mpi)_test.cpp$|/stock_player.cpp$")
add_test_program(arkode_tests SOURCES ${arkode_sources}
  LINK arkpairs::dropin SUNDIALS::nvecmanyvector SUNDIALS::sunlinsoldense SUNDIALS::sunmatrixdense
    SUNDIALS::sunnonlinsolfixedpoint)
add_executable(stock_player arkode/stock_player.cpp)
arkpairs_target_defaults(stock_player)
target_include_directories(stock_player PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(stock_player PRIVATE -O0 -Wno-deprecated-declarations)
target_link_libraries(stock_player PRIVATE ${arkpairs_sundials} SUNDIALS::sunlinsoldense SUNDIALS::sunmatrixdense)
target_compile_definitions(arkode_tests PRIVATE ARKPAIRS_STOCK_PLAYER="$<TARGET_FILE:stock_player>")
add_dependencies(arkode_tests stock_player)
add_test_program(thread_tests SOURCES arkode/threads_test.cpp LINK arkpairs::dropin Threads::Threads)

# For Open MPI: as root, on one core, through shared memory alone. It leaks by design.
set(local_mpi_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
  ASAN_OPTIONS=detect_leaks=0)

if(TARGET MPI::MPI_C AND TARGET SUNDIALS::nvecmpiplusx)
  set(two_ranks ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2)
  add_test_program(mpi_tests SOURCES arkode/mpi_test.cpp LAUNCHER ${two_ranks}
    LINK arkpairs::dropin SUNDIALS::nvecparallel SUNDIALS::nvecmpiplusx MPI::MPI_C)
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

add_subdirectory(try)

if(TARGET compare)
  arkpairs_sources(program_sources programs)
  add_test_program(program_tests SOURCES ${program_sources}
    LINK arkpairs_study nlohmann_json::nlohmann_json)
  target_compile_definitions(program_tests PRIVATE ARKPAIRS_PROGRAM_DIR="$<TARGET_FILE_DIR:compare>")
  add_dependencies(program_tests arkpairs_cli benchmark bouncing_ball compare every_pair figure2 select_by_name)

  add_custom_command(OUTPUT shown_table.h DEPENDS arkpairs_cli
    COMMAND arkpairs_cli show DORMAND_PRINCE --format c > shown_table.h)
  add_executable(shown_table_test programs/shown_table_test.c shown_table.h)
  arkpairs_target_defaults(shown_table_test)
  target_include_directories(shown_table_test PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(shown_table_test PRIVATE ${arkpairs_sundials})
  add_test(NAME shown_table_test COMMAND shown_table_test)
endif()

if(ARKPAIRS_INSTALL)
  add_subdirectory(packaging)
endif()
