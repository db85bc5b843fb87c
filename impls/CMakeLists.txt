rxcheck_library(rxcheck_impls target matchers faulty bindings templates process protocol command catalogue)
file(GLOB adapters RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS adapters/*/*.*
  engines/scripts/*.*)
rxcheck_embed(rxcheck_impls ${adapters})
target_link_libraries(rxcheck_impls PUBLIC rxcheck_regex)
if(RXCHECK_PROGRAMS)
  add_subdirectory(engines)
  add_subdirectory(grep)
endif()
