file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(rxgrep ${sources})
target_link_libraries(rxgrep PRIVATE rxcheck_regex)
rxcheck_precompile(rxgrep)
