find_path(ARKPAIRS_SUNDIALS_EXAMPLES C_serial/ark_analytic_nonlin.c
  PATHS ${arkpairs_sundials_include_dir}/..
  PATH_SUFFIXES share/doc/libsundials-dev/examples/arkode examples/arkode
  NO_DEFAULT_PATH DOC "The folder of ARKODE's own examples, for the SUNDIALS in use")

# SUNDIALS 7 includes mpi.h in all its headers when it is built with MPI.
set(plain_cc ${CMAKE_C_COMPILER})
if(MPI_C_COMPILER AND TARGET SUNDIALS::core)
  set(plain_cc ${MPI_C_COMPILER})
endif()

foreach(script add_on installed embedded fast_math incomplete_sundials missing_packages recipes deb unchanged_programs plug_ins)
  add_test(NAME packaging_${script} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh)
  set_tests_properties(packaging_${script} PROPERTIES LABELS packaging TIMEOUT 600 SKIP_RETURN_CODE 77)
  set_property(TEST packaging_${script} PROPERTY ENVIRONMENT
    BUILD_DIR=${PROJECT_BINARY_DIR} SOURCE_DIR=${PROJECT_SOURCE_DIR} SUNDIALS_DIR=${SUNDIALS_DIR}
    PLAIN_CC=${plain_cc} SUNDIALS_EXAMPLES=${ARKPAIRS_SUNDIALS_EXAMPLES}
    HAS_STATIC_SUNDIALS=$<TARGET_EXISTS:SUNDIALS::arkode_static>)
endforeach()
# Each of these writes the build's install manifest.
set_tests_properties(packaging_installed packaging_deb packaging_unchanged_programs packaging_plug_ins
  PROPERTIES RESOURCE_LOCK install_manifest)
