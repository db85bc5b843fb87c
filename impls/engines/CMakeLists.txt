# A server for each file here whose library is found. rxcheck itself links none of them. A line `// Needs: NAME`
# in the file names the library: a header, a CMake target, or a module of pkg-config.
include(CheckIncludeFileCXX)
find_package(Boost QUIET COMPONENTS regex)
find_package(PkgConfig QUIET)
add_custom_target(engines)

# They are targets under test, which sanitizers would only slow down.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "-O1;-Wall" LINK_OPTIONS "")

file(GLOB servers CONFIGURE_DEPENDS *.cpp)
foreach(source ${servers})
  cmake_path(GET source STEM name)
  file(STRINGS ${source} library REGEX "^// Needs: ")
  string(REPLACE "// Needs: " "" library "${library}")
  if(library MATCHES "\\.h$")
    check_include_file_cxx(${library} RXCHECK_HAS_${name})
    if(RXCHECK_HAS_${name})
      set(library "")
    endif()
  elseif(library AND NOT library MATCHES "::" AND PkgConfig_FOUND)
    # An earlier miss is cached, and the library may have been installed since.
    unset(__pkg_config_checked_${name} CACHE)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET ${library})
    set(library PkgConfig::${name})
  endif()
  if(NOT library OR TARGET ${library})
    add_executable(rxcheck-${name} ${source})
    target_include_directories(rxcheck-${name} PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(rxcheck-${name} PRIVATE ${library})
    add_dependencies(engines rxcheck-${name})
    install(TARGETS rxcheck-${name} DESTINATION ${RXCHECK_ENGINES_FOLDER} OPTIONAL)
  endif()
endforeach()
