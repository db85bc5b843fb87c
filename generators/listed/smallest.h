// The smallest patterns, all of them, in order. Most faults show within a few characters.
#pragma once

#include <vector>

#include "regex/screen/profile.h"
#include "regex/syntax/regex.h"

namespace rxcheck {

struct SmallestPatterns {
  std::vector<Regex> patterns;
  // How many of them it takes to have all of size 1, of size 2, and so on.
  std::vector<size_t> endOfSize;
};

// Patterns that differ only by renaming letters are left out.
SmallestPatterns smallestPatterns(const Profile& profile);

}  // namespace rxcheck
