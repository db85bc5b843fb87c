rxcheck_library(rxcheck_corpora readers)
target_link_libraries(rxcheck_corpora PUBLIC rxcheck_regex ${RXCHECK_YAML})
target_include_directories(rxcheck_corpora SYSTEM PRIVATE ${RXCHECK_TOML_HEADERS})
