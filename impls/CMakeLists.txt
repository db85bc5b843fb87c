rxcheck_library(rxcheck_impls matchers faulty external)
file(GLOB adapters RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS adapters/*/*.*)
rxcheck_embed(rxcheck_impls engines/python_re.py ${adapters})
target_link_libraries(rxcheck_impls PUBLIC rxcheck_regex)
