#pragma once

// The ladder is the simplest pattern of each shape, at the sizes near which programs set their limits: in
// length, width, depth, count, and the length of the subject. The largest come first, since they also exceed
// the smaller limits.

#include <optional>

#include "regex/screen/profile.h"

namespace rxcheck {

struct SizedPattern {
  Regex pattern;
  size_t subjectLength = 0;  // the length to aim for, if the subject is what should be large
};

size_t ladderLength();

// Returns nothing if the profile does not allow that step of the ladder.
std::optional<SizedPattern> ladderPatternAt(size_t place, const Profile& profile);

}  // namespace rxcheck
