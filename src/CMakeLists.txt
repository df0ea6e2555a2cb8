set(public_headers
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_subdirectory(arkode)
set(library_objects $<TARGET_OBJECTS:arkpairs_arkode_objects>)
arkpairs_sources(text_sources text)

if(arkpairs_has_exact_code)
  arkpairs_object_library(arkpairs_text_objects ${text_sources})
  list(APPEND library_objects $<TARGET_OBJECTS:arkpairs_text_objects>)
  add_subdirectory(analysis)
  add_subdirectory(user_tables)
  if(ARKPAIRS_BUILD_TESTS)
    add_subdirectory(round_tables)
  endif()
endif()

if(ARKPAIRS_USER_TABLES)
  list(APPEND library_objects
    $<TARGET_OBJECTS:arkpairs_user_tables_objects> $<TARGET_OBJECTS:arkpairs_exact_objects>)
elseif(arkpairs_has_tools)  # The command shares the other objects, but always takes tables.
  arkpairs_object_library(arkpairs_stand_in_objects user_tables/absent.cpp)
  target_link_libraries(arkpairs_stand_in_objects PRIVATE ${arkpairs_sundials})
  list(APPEND library_objects $<TARGET_OBJECTS:arkpairs_stand_in_objects>)
else()  # Units of their own would add an eighth to the build time.
  target_sources(arkpairs_arkode_objects PRIVATE ${text_sources} user_tables/absent.cpp)
endif()

# What is installed must find the SUNDIALS that it was built for.
set(sundials_rpath ${arkpairs_sundials_library_dir})
list(REMOVE_ITEM sundials_rpath ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})

if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()

function(arkpairs_shared_library_defaults target)
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
    INSTALL_RPATH "${origin};${sundials_rpath}")
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_link_options(${target} PRIVATE
      LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map LINKER:--gc-sections)
  endif()
endfunction()

# A shared arkpairs around a static SUNDIALS would bring a second copy of ARKODE.
if((DEFINED BUILD_SHARED_LIBS AND NOT BUILD_SHARED_LIBS) OR arkpairs_sundials_suffix)
  set(shared FALSE)
  add_library(arkpairs STATIC ${library_objects})
  set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
  target_link_libraries(arkpairs INTERFACE Threads::Threads ${cxx_runtime})  # For projects in C.
else()
  set(shared TRUE)
  add_library(arkpairs SHARED ${library_objects})
  arkpairs_shared_library_defaults(arkpairs)
  if(WIN32)
    target_compile_definitions(arkpairs_arkode_objects PRIVATE ARKPAIRS_BUILDING_DLL)
  endif()
  target_link_libraries(arkpairs PRIVATE Threads::Threads)
endif()
add_library(arkpairs::arkpairs ALIAS arkpairs)
target_include_directories(arkpairs INTERFACE ${public_headers})
target_link_libraries(arkpairs PUBLIC ${arkpairs_sundials})

add_library(arkpairs_redirect INTERFACE)
add_library(arkpairs::redirect ALIAS arkpairs_redirect)
target_link_libraries(arkpairs_redirect INTERFACE arkpairs)
target_compile_options(arkpairs_redirect INTERFACE
  "$<$<COMPILE_LANGUAGE:C,CXX>:SHELL:${arkpairs_force_include} arkpairs/redirect.h>")

if(arkpairs_has_dropin)
  add_subdirectory(dropin)
endif()

if(NOT arkpairs_has_tools)
  return()
endif()

add_subdirectory(families)
add_subdirectory(design)

add_library(arkpairs_plot STATIC support/plot.cpp)
target_link_libraries(arkpairs_plot PUBLIC fmt::fmt)

file(RELATIVE_PATH bindir_to_libdir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
add_subdirectory(try)

if(NOT CMAKE_RUNTIME_OUTPUT_DIRECTORY)  # This folder has a subfolder of the command's name.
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
