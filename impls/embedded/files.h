#pragma once

#include <string_view>

namespace rxcheck {

// A file that is compiled into the program, so that it works wherever it is copied. The path is relative to
// impls/, and must be listed in impls/CMakeLists.txt.
std::string_view embeddedFile(std::string_view path);

}  // namespace rxcheck
