rxcheck_library(rxcheck_harness grading)
target_link_libraries(rxcheck_harness
  PUBLIC rxcheck_impls rxcheck_generators rxcheck_corpora rxcheck_reports Threads::Threads
  PRIVATE LibArchive::LibArchive)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
add_executable(rxcheck ${commands})
target_link_libraries(rxcheck PRIVATE rxcheck_harness CLI11::CLI11)
target_compile_definitions(rxcheck PRIVATE RXCHECK_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and optimising CLI11 would take longer than compiling any other folder.
target_compile_options(rxcheck PRIVATE -O0)
