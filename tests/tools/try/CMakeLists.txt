function(add_subject name)
  cmake_parse_arguments(PARSE_ARGV 1 subject "" "" "SOURCES;LINK")
  add_executable(${name} ${subject_SOURCES})
  arkpairs_target_defaults(${name})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE ${subject_LINK})
  add_dependencies(try_tests ${name})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_test_program(try_tests SOURCES ${sources} LINK arkpairs_try nlohmann_json::nlohmann_json)
target_compile_definitions(try_tests PRIVATE
  ARKPAIRS_PROGRAM_DIR="$<TARGET_FILE_DIR:arkpairs_cli>"
  DROPIN_FILE="$<TARGET_SONAME_FILE:arkpairs_dropin>"
  CTYPES_FILE="$<TARGET_FILE:arkpairs_ctypes>"
  ARKODE_FILE="$<TARGET_FILE:SUNDIALS::arkode_shared>"
  OTHER_VERSION_FILE="$<TARGET_FILE:other_version>")
set_property(TEST try_tests APPEND PROPERTY ENVIRONMENT ${local_mpi_environment})

add_library(subject_objects OBJECT subjects/subject.cpp)
arkpairs_target_defaults(subject_objects)
target_compile_options(subject_objects PRIVATE -O0)
target_link_libraries(subject_objects PRIVATE ${arkpairs_sundials})
add_subject(subject SOURCES $<TARGET_OBJECTS:subject_objects> LINK ${arkpairs_sundials} Threads::Threads)
add_subject(habits SOURCES subjects/habits.cpp LINK ${arkpairs_sundials})
add_subject(opens_library SOURCES subjects/opens_library.c LINK ${CMAKE_DL_LIBS})
target_link_options(opens_library PRIVATE LINKER:--as-needed)
target_include_directories(opens_library SYSTEM PRIVATE
  $<TARGET_PROPERTY:SUNDIALS::arkode,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(opens_library PRIVATE -Wno-deprecated-declarations)
if(TARGET MPI::MPI_C)
  target_link_libraries(opens_library PRIVATE MPI::MPI_C)  # For SUN_COMM_NULL.
endif()

add_library(other_version MODULE subjects/other_version.c)
target_link_libraries(other_version PRIVATE ${arkpairs_sundials})
add_dependencies(try_tests arkpairs_cli arkpairs_ctypes other_version)

if(TARGET SUNDIALS::arkode_static)
  add_subject(static_subject SOURCES $<TARGET_OBJECTS:subject_objects>
    LINK SUNDIALS::arkode_static SUNDIALS::nvecserial_static Threads::Threads)
  target_compile_definitions(try_tests PRIVATE HAS_STATIC_SUBJECT)
endif()

if(TARGET MPI::MPI_C AND TARGET SUNDIALS::nvecparallel)
  add_subject(mpi_subject SOURCES ${PROJECT_SOURCE_DIR}/examples/mpi_advection.c
    LINK arkpairs::arkpairs SUNDIALS::nvecparallel MPI::MPI_C m)
  target_compile_options(mpi_subject PRIVATE
    "SHELL:-include ${CMAKE_CURRENT_SOURCE_DIR}/subjects/without_pair.h")
  target_compile_definitions(try_tests PRIVATE
    TWO_RANKS="${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2")
  # Ranks that share a core with another test wait for each other at every message.
  add_test(NAME try_on_two_ranks COMMAND try_tests --run_test=advice/it_holds_on_two_ranks --report_level=short)
  get_test_property(try_tests ENVIRONMENT environment)
  # Nor may that waiting make the program seem long enough to time.
  list(APPEND environment OMPI_MCA_mpi_yield_when_idle=1)
  set_tests_properties(try_on_two_ranks PROPERTIES PROCESSORS 2 TIMEOUT 600 ENVIRONMENT "${environment}")
endif()
