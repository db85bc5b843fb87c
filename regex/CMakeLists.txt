rxcheck_library(rxcheck_regex text syntax parser meaning automata backtracking query screen)
target_link_libraries(rxcheck_regex PUBLIC fmt::fmt PRIVATE ICU::uc)
