rxcheck_library(rxcheck_regex text syntax meaning automata query)
target_link_libraries(rxcheck_regex PUBLIC fmt::fmt PRIVATE ICU::uc)
