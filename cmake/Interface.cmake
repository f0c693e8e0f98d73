# What other projects may rely on: the targets below, and the headers of the two lists. Every other
# header is private, and the layers may change.

set(forwarding ${PROJECT_BINARY_DIR}/forwarding)

# porcheck::NAME, which gives these layers and those under them.
function(porcheck_interface name)
  add_library(porcheck_${name} INTERFACE)
  list(TRANSFORM ARGN PREPEND porcheck_layer_ OUTPUT_VARIABLE layers)
  target_link_libraries(porcheck_${name} INTERFACE ${layers})
  target_include_directories(porcheck_${name} INTERFACE $<BUILD_INTERFACE:${forwarding}>)
  porcheck_export(porcheck_${name} ${name})
endfunction()

function(porcheck_install_header file path)
  if(PROJECT_IS_TOP_LEVEL)
    cmake_path(GET path PARENT_PATH folder)
    install(FILES ${file} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/porcheck/${folder})
  endif()
endfunction()

function(porcheck_read_list result name)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/${name})
  file(STRINGS ${PROJECT_SOURCE_DIR}/cmake/${name} lines REGEX "^[a-z]")
  set(${result} ${lines} PARENT_SCOPE)
endfunction()

porcheck_read_list(lines public-headers.txt)
foreach(path IN LISTS lines)
  porcheck_install_header(${PROJECT_SOURCE_DIR}/src/${path} ${path})
endforeach()

# Each path of a released header gets a small header that is made here. It includes today's header,
# as current/PATH, and then what compat/ has for it. See compat/README.md.
file(MAKE_DIRECTORY ${forwarding})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src ${forwarding}/current SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/compat/include ${forwarding}/compat SYMBOLIC)
file(GLOB_RECURSE adapters CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/compat/include
  ${PROJECT_SOURCE_DIR}/compat/include/*.hpp)
foreach(path IN LISTS adapters)
  porcheck_install_header(${PROJECT_SOURCE_DIR}/compat/include/${path} compat/${path})
endforeach()
porcheck_read_list(lines released-headers.txt)
foreach(line IN LISTS lines)
  separate_arguments(paths UNIX_COMMAND ${line})
  list(GET paths 0 first)
  list(GET paths -1 actual)
  set(text "#pragma once\n#include \"compat/namespaces.hpp\"\n")
  list(REMOVE_ITEM paths -)
  if(NOT actual STREQUAL "-")
    porcheck_install_header(${PROJECT_SOURCE_DIR}/src/${actual} current/${actual})
    string(APPEND text "#include \"current/${actual}\"\n")
  elseif(NOT first IN_LIST adapters)
    message(FATAL_ERROR "The released header ${first} is neither in src/ nor in compat/include/.")
  endif()
  if(first IN_LIST adapters)
    string(APPEND text "#include \"compat/${first}\"\n")
  endif()
  foreach(path IN LISTS paths)
    file(CONFIGURE OUTPUT ${forwarding}/${path} CONTENT "@text@" @ONLY)
    porcheck_install_header(${forwarding}/${path} ${path})
  endforeach()
endforeach()

# The definitions for one layer's adapters go into that layer's library, as an object of their own.
# They see today's headers first, and include an adapter as compat/PATH.
set(with_adapters -idirafter ${forwarding} "-DPORCHECK_ADAPTERS=namespace as_in_0_4")
file(GLOB definitions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/compat/*.cpp)
foreach(source IN LISTS definitions)
  cmake_path(GET source STEM layer)
  target_sources(porcheck_layer_${layer} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${with_adapters}" SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()

porcheck_interface(api api)

# The targets of release 0.2.0.
porcheck_interface(support os)
porcheck_interface(buchi buchi os)
porcheck_interface(engine engine)
porcheck_interface(promela promela)
porcheck_interface(scheme scheme os)
porcheck_interface(sat sat)
porcheck_interface(search trials)
porcheck_interface(picture picture)
porcheck_interface(report report)
