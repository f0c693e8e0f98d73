function(porcheck_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
    -Wsign-conversion -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual
    -Wno-missing-field-initializers $<$<BOOL:${PORCHECK_WERROR}>:-Werror>
    # GCC 12 reports overlapping copies in correct std::string concatenation (GCC bug 105329), and
    # takes the private types of a file for those of a header when files are compiled together.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-subobject-linkage>)
endfunction()

# Compiles the sources of each folder as one, so that they share the work on templates.
function(porcheck_join_sources target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PORCHECK_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# All that `cmake --install` needs, without the tests.
if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(installed_files)
  add_dependencies(installed_files porcheck)
endif()

function(porcheck_export target name)
  add_library(porcheck::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  if(PROJECT_IS_TOP_LEVEL)
    install(TARGETS ${target} EXPORT porcheck-targets)
    add_dependencies(installed_files ${target})
  endif()
endfunction()

# One library a folder of src/. A layer sees the headers of the layers that it is ON and no others,
# so an include against the direction of the dependencies does not compile.
function(porcheck_layer name)
  cmake_parse_arguments(LAYER "INTERNAL" "" "ON;USES" ${ARGN})
  set(target porcheck_layer_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  add_library(${target} STATIC ${sources})
  set(view ${PROJECT_BINARY_DIR}/layers/${name}/src)
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${view}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/porcheck>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  list(TRANSFORM LAYER_ON PREPEND porcheck_layer_)
  target_link_libraries(${target} PUBLIC ${LAYER_ON} ${LAYER_USES})
  porcheck_warnings(${target})
  porcheck_join_sources(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME porcheck_${name})
  if(NOT PROJECT_IS_TOP_LEVEL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  if(NOT LAYER_INTERNAL)
    porcheck_export(${target} layer_${name})
  endif()
endfunction()
