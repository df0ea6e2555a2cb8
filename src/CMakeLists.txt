set(public_headers
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# What is installed must find the SUNDIALS that it was built for.
set(sundials_rpath ${arkpairs_sundials_library_dir})
list(REMOVE_ITEM sundials_rpath ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})

if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()

arkpairs_sources(text_sources harness/text)

if(arkpairs_has_exact_code)
  add_subdirectory(harness)
endif()
add_subdirectory(library)
add_subdirectory(tools)
