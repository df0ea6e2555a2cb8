arkpairs_sources(sources .)
list(FILTER sources EXCLUDE REGEX "/library/(dropin|recording|user_tables)/")
arkpairs_sources(recording_sources recording)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(mmap sys/mman.h arkpairs_has_mmap)
if(arkpairs_has_mmap)
  list(FILTER recording_sources EXCLUDE REGEX "/absent.cpp$")
else()
  list(FILTER recording_sources EXCLUDE REGEX "/record_file.cpp$")
endif()
arkpairs_object_library(arkpairs_arkode_objects ${sources} ${recording_sources})
target_link_libraries(arkpairs_arkode_objects PUBLIC ${arkpairs_sundials} Threads::Threads)
set_source_files_properties(vector/fast_vector.cpp thunks/thunks.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(arkpairs_takes_gnu_flags)
  # The linker can then drop the functions that were inlined everywhere.
  target_compile_options(arkpairs_arkode_objects PRIVATE -ffunction-sections)
  set_source_files_properties(vector/fast_vector.cpp
    PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>;-fopenmp-simd")
  # Instrumenting the thunks only slows the build, and link-time optimisation cannot read assembly.
  set_source_files_properties(thunks/thunks.cpp
    PROPERTIES COMPILE_OPTIONS "-O1;-foptimize-sibling-calls;-g0;-fno-sanitize=all;-fno-lto")
endif()

set(library_objects $<TARGET_OBJECTS:arkpairs_arkode_objects>)

if(arkpairs_has_exact_code)
  list(APPEND library_objects $<TARGET_OBJECTS:arkpairs_text_objects>)
  add_subdirectory(user_tables)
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
