#pragma once

#include <string>
#include <vector>

namespace rxcheck {

// Shorter or plainer texts of a pattern, the plainest first. They need not be patterns themselves.
std::vector<std::string> smallerTexts(const std::string& text);

}  // namespace rxcheck
