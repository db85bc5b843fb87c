rxcheck_library(rxcheck_regex syntax flavors meaning parser automata backtracking query screen)
file(GLOB_RECURSE flavor_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS flavors/*.yaml)
rxcheck_embed(rxcheck_regex regex/flavors/files.h flavorFiles ${flavor_files})
target_link_libraries(rxcheck_regex PUBLIC rxcheck_support)
