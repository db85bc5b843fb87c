cmake_minimum_required(VERSION 3.22)
project(rxcheck VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Finds the smallest case on which a regex matcher is wrong")

option(RXCHECK_PROGRAMS "Build and install the programs, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(RXCHECK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(RXCHECK_BENCHMARKS "Build the benchmarks" OFF)
option(RXCHECK_WERROR "Treat warnings as errors" OFF)
option(RXCHECK_SANITIZE "Build with ASan and UBSan" OFF)

include(cmake/settings.cmake)

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)

# Includes run one way: harness -> {impls, generators, corpora, reports} -> regex.
add_subdirectory(regex)
add_subdirectory(impls)
add_subdirectory(generators)
add_subdirectory(corpora)
add_subdirectory(reports)
add_subdirectory(harness)

if(RXCHECK_PROGRAMS)
  include(cmake/install.cmake)
endif()
if(RXCHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RXCHECK_BENCHMARKS)
  add_subdirectory(bench)
endif()
