# What other projects may rely on: the targets below, and the headers of the two lists. Every other
# header is private, and the layers may change.

# porcheck::NAME, which gives these layers and those under them.
function(porcheck_interface name)
  add_library(porcheck_${name} INTERFACE)
  list(TRANSFORM ARGN PREPEND porcheck_layer_ OUTPUT_VARIABLE layers)
  target_link_libraries(porcheck_${name} INTERFACE ${layers})
  target_include_directories(porcheck_${name} INTERFACE $<BUILD_INTERFACE:${forwarding}>)
  porcheck_export(porcheck_${name} ${name})
endfunction()

function(porcheck_install_header from path)
  if(PROJECT_IS_TOP_LEVEL)
    cmake_path(GET path PARENT_PATH folder)
    install(FILES ${from}/${path} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/porcheck/${folder})
  endif()
endfunction()

set(forwarding ${PROJECT_BINARY_DIR}/forwarding)
foreach(list public-headers.txt released-headers.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/${list})
  file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/${list} lines REGEX "^[a-z]")
  foreach(line IN LISTS lines)
    separate_arguments(paths UNIX_COMMAND ${line})
    list(GET paths 0 promised)
    list(GET paths -1 actual)
    porcheck_install_header(${PROJECT_SOURCE_DIR}/src ${actual})
    if(NOT promised STREQUAL actual)
      file(CONFIGURE OUTPUT ${forwarding}/${promised} CONTENT "#pragma once\n#include \"${actual}\"\n")
      porcheck_install_header(${forwarding} ${promised})
    endif()
  endforeach()
endforeach()

# Released functions that only older programs call.
add_library(porcheck_layer_compat STATIC ${PROJECT_SOURCE_DIR}/compat/report.cpp)
target_link_libraries(porcheck_layer_compat PUBLIC porcheck_layer_report)
porcheck_warnings(porcheck_layer_compat)
porcheck_export(porcheck_layer_compat layer_compat)

porcheck_interface(api api compat)

# The targets of release 0.2.0.
porcheck_interface(support os)
porcheck_interface(buchi buchi os)
porcheck_interface(engine engine)
porcheck_interface(promela promela)
porcheck_interface(scheme scheme os)
porcheck_interface(sat sat)
porcheck_interface(search trials)
porcheck_interface(picture picture)
porcheck_interface(report compat)
