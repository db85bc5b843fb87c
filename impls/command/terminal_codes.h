#pragma once

// What a terminal would show of a program's output: lines without their endings and codes (ECMA-48).

#include <string>
#include <string_view>
#include <vector>

#include "regex/query/case.h"

namespace rxcheck {

std::vector<StyledLine> styledLines(std::string_view output);
std::vector<std::string> plainLines(std::string_view output);

}  // namespace rxcheck
