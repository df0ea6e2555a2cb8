arkpairs_sources(sources .)
list(FILTER sources EXCLUDE REGEX "/absent.cpp$")
arkpairs_object_library(arkpairs_user_tables_objects ${sources})
target_link_libraries(arkpairs_user_tables_objects PRIVATE ${arkpairs_sundials} Boost::headers)
