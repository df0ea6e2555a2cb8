if(TARGET arkpairs::dropin)
  set(by_name arkpairs::dropin)
else()
  set(by_name arkpairs::redirect)
endif()

function(add_example name)
  cmake_parse_arguments(PARSE_ARGV 1 example "" "" "SOURCES;LINK")
  add_executable(${name} ${example_SOURCES})
  arkpairs_target_defaults(${name})
  arkpairs_unity_build(${name})
  target_link_libraries(${name} PRIVATE ${example_LINK})
endfunction()

add_example(select_by_name SOURCES select_by_name.c LINK ${by_name} m)
add_example(every_pair SOURCES every_pair.cpp LINK ${by_name})
add_example(bouncing_ball SOURCES bouncing_ball.c LINK ${by_name})
add_example(verify_table SOURCES verify_table.c LINK arkpairs::arkpairs)
add_example(figure2 SOURCES figure2.cpp LINK arkpairs_plot Boost::headers)
if(TARGET MPI::MPI_C AND TARGET SUNDIALS::nvecparallel)
  add_example(mpi_advection SOURCES mpi_advection.c
    LINK ${by_name} SUNDIALS::nvecparallel${arkpairs_sundials_suffix} MPI::MPI_C m)
endif()

add_library(arkpairs_study STATIC
  comparison/problems.cpp comparison/reference.cpp comparison/rough.cpp comparison/study.cpp
  comparison/work_precision.cpp)
arkpairs_target_defaults(arkpairs_study)
arkpairs_unity_build(arkpairs_study)
target_include_directories(arkpairs_study PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(arkpairs_study PUBLIC ${by_name} Boost::headers Threads::Threads)

add_example(compare
  SOURCES comparison/figure3.cpp comparison/main.cpp comparison/output.cpp comparison/rough_output.cpp
  LINK arkpairs_text_objects arkpairs_study arkpairs_plot CLI11::CLI11)

# The benchmark measures the drop-in against its absence.
if(TARGET arkpairs::dropin)
  add_example(benchmark
    SOURCES benchmark/contenders.cpp benchmark/equal_error.cpp benchmark/main.cpp
      benchmark/step_costs.cpp benchmark/timing.cpp benchmark/workloads.cpp
    LINK arkpairs_study fmt::fmt CLI11::CLI11)
  add_example(setup_cost SOURCES benchmark/setup_cost.c LINK ${arkpairs_sundials})
  # odeint and the right-hand sides get what an application's Release build would give them.
  target_compile_options(benchmark PRIVATE $<$<CONFIG:Release>:-O3>)
endif()
