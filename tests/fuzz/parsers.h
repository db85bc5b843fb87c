#pragma once

// Each parser of ours, with what is then done to its result. On any bytes it must return or throw an Error.

#include <functional>
#include <map>
#include <string>

namespace rxcheck {

const std::map<std::string, std::function<void(const std::string& bytes)>>& parsers();

}  // namespace rxcheck
