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

add_library(rxcheck_test_support STATIC support/optional.cpp support/support.cpp)
target_link_libraries(rxcheck_test_support PUBLIC rxcheck_grading rxcheck::rxcheck GTest::gmock GTest::gtest_main)
target_compile_definitions(rxcheck_test_support PUBLIC RXCHECK_SOURCE="${PROJECT_SOURCE_DIR}"
  RXCHECK_PROGRAM="$<TARGET_FILE:rxcheck>" RXCHECK_PYTHON="${python}" RXCHECK_PATH="${CMAKE_CURRENT_BINARY_DIR}/path")
target_compile_options(rxcheck_test_support PUBLIC -O0)
target_precompile_headers(rxcheck_test_support PRIVATE <gmock/gmock.h> <gtest/gtest.h> <fmt/format.h> <filesystem>
  ${CMAKE_CURRENT_SOURCE_DIR}/support/support.h)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS long_tests.txt)
file(STRINGS long_tests.txt long_tests REGEX "^[^#]")
list(JOIN long_tests : long_tests)

function(rxcheck_tests label)
  add_executable(rxcheck-${label}-tests ${ARGN})
  rxcheck_group_by_folder(rxcheck-${label}-tests)
  # The linker keeps the first copy of each template that it meets, and the tests' own copies are not optimised.
  target_sources(rxcheck-${label}-tests PRIVATE $<TARGET_OBJECTS:rxcheck_regex> $<TARGET_OBJECTS:rxcheck_generators>
    $<TARGET_OBJECTS:rxcheck_impls>)
  add_dependencies(rxcheck-${label}-tests rxcheck)
  target_link_libraries(rxcheck-${label}-tests PRIVATE rxcheck_test_support)
  target_precompile_headers(rxcheck-${label}-tests REUSE_FROM rxcheck_test_support)
  gtest_discover_tests(rxcheck-${label}-tests DISCOVERY_TIMEOUT 60 TEST_FILTER -${long_tests}
    PROPERTIES TIMEOUT 600 LABELS ${label})
  gtest_discover_tests(rxcheck-${label}-tests DISCOVERY_TIMEOUT 60 TEST_FILTER ${long_tests}
    PROPERTIES TIMEOUT 1200 LABELS long)
endfunction()

# End-to-end tests spend their time in other programs, and `make quick` leaves them out.
file(GLOB_RECURSE unit CONFIGURE_DEPENDS *_test.cpp)
file(GLOB_RECURSE end_to_end CONFIGURE_DEPENDS *_e2e_test.cpp)
list(REMOVE_ITEM unit ${end_to_end})
rxcheck_tests(unit ${unit} fuzz/parsers.cpp)
rxcheck_tests(e2e ${end_to_end})
add_dependencies(rxcheck-e2e-tests engines)
