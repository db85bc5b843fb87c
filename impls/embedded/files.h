#pragma once

#include <map>
#include <string_view>

namespace rxcheck {

// The adapters and the engines' folders, by their paths in impls/. They are compiled into the program, so
// that it works wherever it is copied.
const std::map<std::string_view, std::string_view>& embeddedFiles();

}  // namespace rxcheck
