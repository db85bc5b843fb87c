#pragma once

// Cases that grow with a number n, on which backtracking and unsimplified derivatives blow up.
//
//   b(a|aa)*bb   on   b, then n times a, then babb
//
// The subject starts and ends as a match does, so no check for a required literal avoids the work. And a
// search that starts again at each position fails at once on all but the first.

#include <functional>
#include <string>
#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

struct Family {
  std::string description;
  bool growsPattern;
  std::function<Case(size_t n)> at;
  std::vector<size_t> sizes;  // rising slowly, and as far as the profile allows
};

std::vector<Family> familiesFor(const Profile& profile);

}  // namespace rxcheck
