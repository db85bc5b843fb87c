#pragma once

// A user's own patterns, one on a line, with no answers.

#include <string>
#include <vector>

namespace rxcheck {

struct ListedPattern {
  std::string text;
  std::string place;  // "patterns.txt:12"
};

// Blank lines are passed over. There are no comments, as # may start a pattern. Throws an Error.
std::vector<ListedPattern> readPatternList(const std::string& path);

}  // namespace rxcheck
