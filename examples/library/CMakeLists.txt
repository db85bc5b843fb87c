cmake_minimum_required(VERSION 3.22)
project(my_regex LANGUAGES CXX)

if(RXCHECK_GIT)
  include(FetchContent)
  FetchContent_Declare(rxcheck GIT_REPOSITORY ${RXCHECK_GIT} GIT_TAG ${RXCHECK_TAG})
  FetchContent_MakeAvailable(rxcheck)
else()
  find_package(rxcheck REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(my_regex_test my_regex_test.cpp)
target_link_libraries(my_regex_test PRIVATE rxcheck::rxcheck GTest::gtest_main)
