add_executable(arkpairs_round_tables main.cpp)
arkpairs_target_defaults(arkpairs_round_tables)
target_link_libraries(arkpairs_round_tables PRIVATE arkpairs_text_objects arkpairs_exact_objects Boost::headers)
target_compile_options(arkpairs_round_tables PRIVATE ${arkpairs_unoptimised})

set(fresh ${CMAKE_CURRENT_BINARY_DIR}/rounded.inc)
set(committed ${PROJECT_SOURCE_DIR}/tables/rounded.inc)
add_custom_command(OUTPUT ${fresh} COMMAND arkpairs_round_tables > ${fresh} DEPENDS arkpairs_round_tables)
add_custom_target(arkpairs_fresh_tables ALL DEPENDS ${fresh})
add_custom_target(round_tables COMMAND ${CMAKE_COMMAND} -E copy_if_different ${fresh} ${committed})
add_dependencies(round_tables arkpairs_fresh_tables)

add_test(NAME round_tables_has_been_run
  COMMAND ${CMAKE_COMMAND} -E compare_files --ignore-eol ${fresh} ${committed})
