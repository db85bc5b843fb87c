rxcheck_library(rxcheck_support text files yaml)
target_link_libraries(rxcheck_support PUBLIC fmt::fmt ${RXCHECK_YAML} PRIVATE ICU::i18n ICU::uc)

# Looked up at each build, since a commit changes no file that the build depends on.
set(version_file ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
add_custom_target(rxcheck_version BYPRODUCTS ${version_file} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION} -DOUT=${version_file}
    -P ${PROJECT_SOURCE_DIR}/cmake/version.cmake)
add_dependencies(rxcheck_support rxcheck_version)
target_sources(rxcheck_support PRIVATE ${version_file})
