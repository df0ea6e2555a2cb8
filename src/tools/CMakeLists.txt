if(arkpairs_has_exact_code AND ARKPAIRS_BUILD_TESTS)
  add_subdirectory(round_tables)
endif()

if(NOT arkpairs_has_tools)
  return()
endif()

add_subdirectory(design)

add_library(arkpairs_plot STATIC support/plot.cpp)
target_link_libraries(arkpairs_plot PUBLIC fmt::fmt)

file(RELATIVE_PATH bindir_to_libdir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
add_subdirectory(try)

if(NOT CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

# The command needs more of the library than that exports, so it holds a copy.
arkpairs_sources(cli_sources cli)
add_executable(arkpairs_cli ${cli_sources})
target_link_libraries(arkpairs_cli PRIVATE
  arkpairs_arkode_objects arkpairs_user_tables_objects
  arkpairs_families arkpairs_plot arkpairs_search arkpairs_try
  CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(arkpairs_cli PRIVATE ARKPAIRS_VERSION="${PROJECT_VERSION}")
target_compile_options(arkpairs_cli PRIVATE "SHELL:${arkpairs_force_include} arkpairs/redirect.h")
if(arkpairs_builds_with_sundials)
  set(sundials_rpath ${origin}/${bindir_to_libdir})
endif()
set_target_properties(arkpairs_cli PROPERTIES OUTPUT_NAME arkpairs INSTALL_RPATH "${sundials_rpath}")
if(arkpairs_has_dropin)
  add_dependencies(arkpairs_cli arkpairs_dropin)  # `try` preloads it.
endif()

foreach(target arkpairs_plot arkpairs_cli)
  arkpairs_target_defaults(${target})
  arkpairs_unity_build(${target})
endforeach()
target_compile_options(arkpairs_cli PRIVATE ${arkpairs_lightly_optimised})
