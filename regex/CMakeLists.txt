rxcheck_library(rxcheck_regex)
target_link_libraries(rxcheck_regex PUBLIC fmt::fmt)
