rxcheck_library(rxcheck_harness files config judge suites tester verdict triage gate compare differences laws syntax tables long_subjects run)
target_link_libraries(rxcheck_harness
  PUBLIC rxcheck_impls rxcheck_generators rxcheck_corpora rxcheck_reports Threads::Threads)

# What other projects link. It shows them only the headers in include/.
file(GLOB sources CONFIGURE_DEPENDS library/*.cpp)
add_library(rxcheck_library STATIC ${sources})
add_library(rxcheck::rxcheck ALIAS rxcheck_library)
set_target_properties(rxcheck_library PROPERTIES EXPORT_NAME rxcheck OUTPUT_NAME rxcheck)
target_compile_features(rxcheck_library PUBLIC cxx_std_20)
target_include_directories(rxcheck_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(rxcheck_library PUBLIC rapidcheck PRIVATE rxcheck_harness)
rxcheck_precompile(rxcheck_library)
rxcheck_group_by_folder(rxcheck_library)

if(NOT RXCHECK_PROGRAMS)
  return()
endif()
find_package(CLI11 REQUIRED)
find_package(LibArchive REQUIRED)

rxcheck_library(rxcheck_grading upstream probe download dist exam toolchains grading)
target_link_libraries(rxcheck_grading PUBLIC rxcheck_harness PRIVATE LibArchive::LibArchive ICU::uc)

file(GLOB_RECURSE commands CONFIGURE_DEPENDS cli/*.cpp)
add_executable(rxcheck ${commands})
rxcheck_precompile(rxcheck)
rxcheck_group_by_folder(rxcheck)
add_dependencies(rxcheck rxgrep)
target_link_libraries(rxcheck PRIVATE rxcheck_grading CLI11::CLI11)
# The C library's allocator takes back much of what a second job gains. A sanitizer brings its own.
find_library(RXCHECK_MIMALLOC mimalloc)
if(RXCHECK_MIMALLOC AND NOT RXCHECK_SANITIZE)
  target_link_libraries(rxcheck PRIVATE ${RXCHECK_MIMALLOC})
endif()
# The linker keeps the first copy of each template that it meets. Objects named here come before the program's own.
target_sources(rxcheck PRIVATE $<TARGET_OBJECTS:rxcheck_regex> $<TARGET_OBJECTS:rxcheck_generators>)
