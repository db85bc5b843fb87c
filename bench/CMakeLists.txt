find_package(benchmark REQUIRED)

add_executable(rxcheck-bench speed.cpp)
target_link_libraries(rxcheck-bench PRIVATE rxcheck_harness benchmark::benchmark)
