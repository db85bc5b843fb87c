rxcheck_library(rxcheck_corpora readers)
target_link_libraries(rxcheck_corpora PUBLIC rxcheck_regex ${RXCHECK_YAML})
