include(${PROJECT_SOURCE_DIR}/cmake/EmbedTables.cmake)
arkpairs_embed_tables(${CMAKE_CURRENT_BINARY_DIR}/embedded_tables.inc)

# Tables, and the proof that a user's table must pass. Knows nothing of SUNDIALS.
arkpairs_sources(tableau_sources ../tableau)
arkpairs_object_library(arkpairs_exact_objects
  ${tableau_sources} admission.cpp entries.cpp interpolant.cpp order.cpp precision.cpp
  properties.cpp stability.cpp suspects.cpp trees.cpp weighted_sums.cpp)
target_include_directories(arkpairs_exact_objects PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(arkpairs_exact_objects PRIVATE Boost::headers)

if(NOT arkpairs_has_tools)
  return()
endif()

add_library(arkpairs_analysis STATIC
  $<TARGET_OBJECTS:arkpairs_text_objects> $<TARGET_OBJECTS:arkpairs_exact_objects>)
add_library(arkpairs::analysis ALIAS arkpairs_analysis)
arkpairs_target_defaults(arkpairs_analysis)
target_include_directories(arkpairs_analysis INTERFACE ${public_headers})
target_compile_features(arkpairs_analysis INTERFACE cxx_std_17)
target_link_libraries(arkpairs_analysis PUBLIC Boost::headers)
