# The drop-in loads the library as it runs, and so needs a shared one beside it.
if(NOT CMAKE_LIBRARY_OUTPUT_DIRECTORY)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/src/library)
endif()
if(shared)
  set(loaded arkpairs)
else()
  set(loaded arkpairs_shared)
  add_library(arkpairs_shared SHARED ${library_objects})
  arkpairs_shared_library_defaults(arkpairs_shared)
  target_link_libraries(arkpairs_shared PRIVATE ${arkpairs_sundials} Threads::Threads)
  set(further_libraries arkpairs_shared)
endif()

add_library(arkpairs_dropin SHARED binding.cpp dropin.cpp loaded_objects.cpp owners.cpp)
add_library(arkpairs::dropin ALIAS arkpairs_dropin)
add_dependencies(arkpairs_dropin ${loaded} arkpairs_startup)
arkpairs_target_defaults(arkpairs_dropin)
arkpairs_unity_build(arkpairs_dropin)
arkpairs_shared_library_defaults(arkpairs_dropin)
set_target_properties(arkpairs_dropin PROPERTIES
  BUILD_RPATH "$ORIGIN;$ORIGIN/arkpairs" INSTALL_RPATH "$ORIGIN;$ORIGIN/arkpairs")
target_compile_definitions(arkpairs_dropin PRIVATE
  ARKPAIRS_LIBRARY="$<TARGET_SONAME_FILE_NAME:${loaded}>")
target_include_directories(arkpairs_dropin SYSTEM PRIVATE
  $<TARGET_PROPERTY:SUNDIALS::arkode,INTERFACE_INCLUDE_DIRECTORIES>)
# A tail call would write to stack words that the caller has not passed, and hide the drop-in from
# the calls that SUNDIALS makes in turn.
target_compile_options(arkpairs_dropin PRIVATE -fno-optimize-sibling-calls)
target_link_libraries(arkpairs_dropin PRIVATE ${CMAKE_DL_LIBS})
target_link_options(arkpairs_dropin PRIVATE LINKER:--as-needed)
if(shared)
  target_link_libraries(arkpairs_dropin INTERFACE arkpairs)
else()
  target_include_directories(arkpairs_dropin INTERFACE ${public_headers})
  target_link_libraries(arkpairs_dropin INTERFACE ${arkpairs_sundials})
endif()
# This puts the drop-in ahead of SUNDIALS whatever the order of the targets, and keeps it in a
# program that reaches ARKODE only through another library, as Fortran programs do.
target_link_options(arkpairs_dropin INTERFACE
  "SHELL:-Wl,--push-state,--no-as-needed $<TARGET_LINKER_FILE:arkpairs::dropin> -Wl,--pop-state")

# For a program that looks every name up in the one library that it opens, as Python's ctypes does.
add_library(arkpairs_ctypes SHARED empty.c)
arkpairs_shared_library_defaults(arkpairs_ctypes)
target_link_options(arkpairs_ctypes PRIVATE LINKER:--no-as-needed)
target_link_libraries(arkpairs_ctypes PRIVATE arkpairs_dropin ${loaded} ${arkpairs_sundials})

# Such a program may also open the drop-in itself, which must then bring all of the above, but never
# when it is preloaded. So it names two optional libraries. The first loads only at start-up, and
# then answers to the name of the second.
set(ctypes_name libarkpairs_ctypes.so.${PROJECT_VERSION_MAJOR})
add_library(arkpairs_startup SHARED empty.c)
set_target_properties(arkpairs_startup PROPERTIES
  NO_SONAME ON LIBRARY_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:arkpairs_dropin>/arkpairs)
target_link_options(arkpairs_startup PRIVATE LINKER:-z,nodlopen LINKER:-soname,${ctypes_name})
target_link_options(arkpairs_dropin PRIVATE
  LINKER:--auxiliary=libarkpairs_startup.so LINKER:--auxiliary=${ctypes_name})

if(ARKPAIRS_INSTALL)
  install(TARGETS arkpairs_ctypes ${further_libraries})
  install(TARGETS arkpairs_startup DESTINATION ${CMAKE_INSTALL_LIBDIR}/arkpairs)
endif()
