rxcheck_library(rxcheck_grading .)
target_link_libraries(rxcheck_grading PUBLIC rxcheck_harness PRIVATE LibArchive::LibArchive)
