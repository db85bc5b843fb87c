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

# By default GCC collects its garbage several times in each file, which takes a fifteenth of the build.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_compile_options(--param=ggc-min-heapsize=524288)
endif()

add_compile_options(-Wall -Wextra -Wpedantic)
if(RXCHECK_WERROR)
  add_compile_options(-Werror)
endif()
if(RXCHECK_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=${RXCHECK_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${RXCHECK_SANITIZE})
endif()

# A run spends nearly all its time in regex/ and the matchers. -O1 compiles in 70% of the time of -O2, and -Og in 45%.
set(RXCHECK_WARM_FOLDERS generators/listed generators/shrink harness impls/command regex/flavors)
set(RXCHECK_COLD_FOLDERS corpora reports support/files support/yaml impls/bindings impls/process impls/sandbox impls/templates
  harness/cli harness/compare harness/config harness/download harness/files harness/gate harness/grading harness/probe
  harness/dist harness/toolchains harness/upstream)

# The options for a folder, which is named from the top of the project. A build type's own level is left alone.
function(rxcheck_options_for folder result)
  list(JOIN RXCHECK_WARM_FOLDERS | warm)
  list(JOIN RXCHECK_COLD_FOLDERS | cold)
  set(options "")
  if(RXCHECK_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL Clang AND folder MATCHES "^(${cold}|harness)(/|$)")
    # Clang's -Og is its -O1, which takes twice as long as this on instrumented code.
    set(options -O0)
  elseif(NOT CMAKE_BUILD_TYPE AND folder MATCHES "^(${cold})(/|$)")
    # At this level GCC sees uninitialised values in its own <regex>.
    set(options -Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  elseif(NOT CMAKE_BUILD_TYPE AND folder MATCHES "^(${warm})(/|$)")
    set(options -O1)
  endif()
  set(${result} "${options}" PARENT_SCOPE)
endfunction()

# Reading the standard headers is most of the work of compiling a short file, so it is done once.
function(rxcheck_precompile target)
  if(target STREQUAL "rxcheck_support")
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <charconv> <chrono> <filesystem> <functional>
      <map> <memory> <mutex> <optional> <set> <span> <string> <unordered_map> <variant> <vector> <fmt/format.h>
      ${PROJECT_SOURCE_DIR}/regex/syntax/regex.h)
  else()
    target_precompile_headers(${target} REUSE_FROM rxcheck_support)
  endif()
endfunction()

# Each matcher has its own compile(), and bench/mutants.py replaces one file of them at a time.
set(RXCHECK_UNJOINED_FOLDERS impls/faulty impls/matchers)

# The files of each folder are compiled as one, unless -DCMAKE_UNITY_BUILD=OFF is given. A first build is then much
# quicker, and an edit costs a few seconds more. So a name in an unnamed namespace must be unique in its folder.
# CMake's own unity build cannot give each folder its options.
function(rxcheck_group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  get_target_property(sources ${target} SOURCES)
  set(units "")
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    set(unit ${source})
    if((CMAKE_UNITY_BUILD OR NOT DEFINED CMAKE_UNITY_BUILD) AND NOT folder IN_LIST RXCHECK_UNJOINED_FOLDERS)
      set(unit ${CMAKE_CURRENT_BINARY_DIR}/joined/${target}/${folder}.cpp)
      list(APPEND units ${unit})
      string(APPEND includes_${unit} "#include \"${source}\"\n")
      set_source_files_properties(${source} PROPERTIES HEADER_FILE_ONLY ON)
    endif()
    rxcheck_options_for(${folder} options)
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS "${options}")
    if(options STREQUAL -O0)
      # A header that was precompiled with optimisation cannot be used without it.
      set_source_files_properties(${unit} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit ${units})
    file(CONFIGURE OUTPUT ${unit} CONTENT "${includes_${unit}}" @ONLY)
    target_sources(${target} PRIVATE ${unit})
  endforeach()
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

# Compiles files into a target, as the map that `function` returns. `header` declares that.
function(rxcheck_embed target header function)
  set(code "#include \"${header}\"\n\n")
  string(APPEND code "const std::map<std::string_view, std::string_view>& rxcheck::${function}() {\n")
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
