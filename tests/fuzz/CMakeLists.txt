add_executable(rxcheck-fuzz fuzz_main.cpp parsers.cpp)
target_link_libraries(rxcheck-fuzz PRIVATE rxcheck_grading)
target_link_options(rxcheck-fuzz PRIVATE -fsanitize=fuzzer)
