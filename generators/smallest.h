// The smallest patterns, all of them, in order. Most faults show within a few characters.
#pragma once

#include <vector>

#include "regex/profile.h"
#include "regex/regex.h"

namespace rxcheck {

struct SmallestPatterns {
  // Starts with the simplest uses of each feature, so that even a short run tries them all.
  std::vector<Regex> patterns;
  size_t simplestCount = 0;
  // How many of them it takes to have all of size 1, of size 2, and so on.
  std::vector<size_t> endOfSize;
  Features outOfReach;  // the syntax that no pattern could use
};

// Patterns that differ only by renaming letters are left out.
SmallestPatterns smallestPatterns(const Profile& profile);

}  // namespace rxcheck
