# `porcheck serve`. Without its two libraries, the rest of porcheck is still built.
porcheck_layer(workbench INTERNAL ON commands)
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(HTTPLIB QUIET IMPORTED_TARGET cpp-httplib)
endif()
find_path(CODEMIRROR_DIR lib/codemirror.js PATHS /usr/share/javascript/codemirror)

set(workbench_files src/workbench/web/* lecture/* tutorial/*.txt)
if(HTTPLIB_FOUND AND CODEMIRROR_DIR)
  target_link_libraries(porcheck_layer_workbench PRIVATE PkgConfig::HTTPLIB)
  target_compile_definitions(porcheck_layer_workbench PRIVATE PORCHECK_HAS_SERVER)
  list(APPEND workbench_files ${CODEMIRROR_DIR}/lib/codemirror.js ${CODEMIRROR_DIR}/lib/codemirror.css
    ${CODEMIRROR_DIR}/addon/mode/simple.js)
else()
  message(WARNING "porcheck serve is left out: it needs pkgconf, libcpp-httplib-dev and libjs-codemirror")
endif()
porcheck_embed(porcheck_layer_workbench workbench_files.inc ${workbench_files})
