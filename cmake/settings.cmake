include(GNUInstallDirs)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(RXCHECK_ENGINES_FOLDER ${CMAKE_INSTALL_LIBEXECDIR}/rxcheck)
file(RELATIVE_PATH engines_from_programs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/rxcheck)
add_compile_definitions(RXCHECK_ENGINES="${engines_from_programs}")

# With no build type: as fast as Release in use, and quicker to compile.
if(NOT CMAKE_BUILD_TYPE AND NOT RXCHECK_SANITIZE)
  add_compile_options(-O2)
endif()

add_compile_options(-Wall -Wextra -Wpedantic)
if(RXCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(RXCHECK_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=${RXCHECK_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${RXCHECK_SANITIZE})
endif()

# Reading the standard headers is most of the work of compiling a short file, so it is done once.
function(rxcheck_precompile target)
  if(target STREQUAL "rxcheck_regex")
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <functional> <map> <memory>
      <optional> <set> <string> <unordered_map> <vector> <fmt/format.h>)
  else()
    target_precompile_headers(${target} REUSE_FROM rxcheck_regex)
  endif()
endfunction()

# With -DCMAKE_UNITY_BUILD=ON, the files of each folder are compiled as one. A first build is then much quicker and
# each later one slower. So that this works, a name in an unnamed namespace must be unique in its folder.
function(rxcheck_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(ABSOLUTE_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER "in/${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# A library of every source file in these subfolders of the current folder.
function(rxcheck_library name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  rxcheck_precompile(${name})
  rxcheck_group_by_folder(${name})
endfunction()

# Compiles files into a target, for embeddedFiles() in impls/embedded/files.h.
function(rxcheck_embed target)
  set(code "#include \"impls/embedded/files.h\"\n\n")
  string(APPEND code "const std::map<std::string_view, std::string_view>& rxcheck::embeddedFiles() {\n")
  string(APPEND code "  static const std::map<std::string_view, std::string_view> kFiles = {\n")
  foreach(path ${ARGN})
    file(READ ${path} contents)
    string(APPEND code "      {\"${path}\", R\"embedded(${contents})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  string(APPEND code "  };\n  return kFiles;\n}\n")
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/embedded.new "${code}")
  file(COPY_FILE ${CMAKE_CURRENT_BINARY_DIR}/embedded.new ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp ONLY_IF_DIFFERENT)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
endfunction()
