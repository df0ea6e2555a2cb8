cmake_minimum_required(VERSION 3.21)
project(host CXX)

add_subdirectory(${ARKPAIRS_FOLDER} arkpairs)
add_executable(host host.cpp)
target_include_directories(host PRIVATE ${ARKPAIRS_FOLDER}/examples)
target_link_libraries(host PRIVATE arkpairs::redirect)
