find_package(GTest REQUIRED)
include(GoogleTest)

# The first python3 on PATH may be a private one that lacks the system's modules.
foreach(candidate /usr/bin/python3 python3)
  execute_process(COMMAND ${candidate} -c "import sys, jsonschema, junitparser, yaml; print(sys.executable, end='')"
    OUTPUT_VARIABLE python ERROR_QUIET)
  if(python)
    break()
  endif()
endforeach()
if(NOT python)
  message(FATAL_ERROR "The tests need Python 3 with jsonschema, junitparser and yaml. Install them, or pass -DRXCHECK_TESTS=OFF.")
endif()

# The tests put this folder on PATH. All of /usr/bin would hide newer engines that come before it.
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/path)
if(python STREQUAL /usr/bin/python3)
  file(CREATE_LINK ${python} ${CMAKE_CURRENT_BINARY_DIR}/path/python3 SYMBOLIC)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "fuzz_main.cpp$|/tests/fixtures/")
add_executable(rxcheck-tests ${sources})
add_dependencies(rxcheck-tests rxcheck engines)
target_link_libraries(rxcheck-tests PRIVATE rxcheck_grading rxcheck::rxcheck GTest::gmock GTest::gtest_main)
target_compile_definitions(rxcheck-tests PRIVATE
  RXCHECK_SOURCE="${PROJECT_SOURCE_DIR}" RXCHECK_PROGRAM="$<TARGET_FILE:rxcheck>" RXCHECK_PYTHON="${python}"
  RXCHECK_PATH="${CMAKE_CURRENT_BINARY_DIR}/path")
target_compile_options(rxcheck-tests PRIVATE -O0)
target_precompile_headers(rxcheck-tests PRIVATE <gmock/gmock.h> <gtest/gtest.h> <fmt/format.h> <filesystem>)
gtest_discover_tests(rxcheck-tests DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300)
