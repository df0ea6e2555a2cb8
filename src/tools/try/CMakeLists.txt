arkpairs_sources(sources .)
add_library(arkpairs_try STATIC ${sources})
arkpairs_target_defaults(arkpairs_try)
arkpairs_unity_build(arkpairs_try)
target_link_libraries(arkpairs_try PUBLIC arkpairs_plot ${arkpairs_sundials})
target_compile_options(arkpairs_try PRIVATE ${arkpairs_lightly_optimised})

if(arkpairs_has_dropin)
  target_compile_definitions(arkpairs_try PRIVATE
    ARKPAIRS_DROPIN_FILE="libarkpairs_dropin.so.${PROJECT_VERSION_MAJOR}"
    ARKPAIRS_BINDIR_TO_LIBDIR="${bindir_to_libdir}")
endif()
