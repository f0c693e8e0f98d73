# Builds programs of the release VERSION against today's installation. RELEASE is a checkout of it,
# and NAMES has what names.py writes for it.
cmake_minimum_required(VERSION 3.22)
project(released CXX)
find_package(porcheck ${VERSION} REQUIRED)

set(targets support buchi engine promela scheme sat search picture report)
if(VERSION VERSION_GREATER 0.2.0)
  list(APPEND targets api)
endif()
list(TRANSFORM targets PREPEND porcheck::)

# An ambiguous name here means that a function has gained an overload. For 0.2.0, those of 0.3 hide
# in `#ifndef PORCHECK_AS_0_2`.
file(GLOB_RECURSE sources ${NAMES}/overloads/*.cpp)
file(WRITE ${PROJECT_BINARY_DIR}/main.cpp "int main() {}\n")
add_executable(addresses ${NAMES}/all.cpp ${sources} ${PROJECT_BINARY_DIR}/main.cpp)
target_link_libraries(addresses PRIVATE ${targets})

if(VERSION VERSION_EQUAL 0.2.0)
  # Its command is a program that uses most of what it installed.
  # It is copied away from the release's other headers, so that it can only find today's.
  set(own ${PROJECT_BINARY_DIR}/own)
  file(COPY ${RELEASE}/src/cli ${RELEASE}/src/main.cpp DESTINATION ${own})
  file(GLOB_RECURSE sources ${own}/*.cpp)
  add_executable(command ${sources})
  target_include_directories(command PRIVATE ${own})
  target_compile_definitions(command PRIVATE PORCHECK_VERSION="${VERSION}")
  target_link_libraries(command PRIVATE ${targets})
  set_target_properties(command PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  return()
endif()

# The headers of 0.4.0 include those of 0.2.0, so this is done for the later release only.
file(GLOB_RECURSE sources ${NAMES}/names/*.cpp)
add_library(names OBJECT ${sources})
target_link_libraries(names PRIVATE ${targets})
include(../../cmake/LibraryHeaders.cmake)
target_precompile_headers(names PRIVATE ${porcheck_library_headers})

foreach(program_and_target "api;api" "check;search" "stutter;buchi")
  list(GET program_and_target 0 program)
  list(GET program_and_target 1 target)
  add_executable(${program} ${RELEASE}/tests/consumer/${program}.cpp)
  target_link_libraries(${program} PRIVATE porcheck::${target})
endforeach()
