rxcheck_library(rxcheck_corpora)
target_link_libraries(rxcheck_corpora PUBLIC rxcheck_regex ${RXCHECK_YAML})
