#pragma once

// The plainest pattern of each shape, at the sizes round which programs set their limits: in length, width,
// depth, count, and the length of the subject. The largest come first, since they pass the smaller limits
// too.

#include <optional>

#include "regex/screen/profile.h"

namespace rxcheck {

struct SizedPattern {
  Regex pattern;
  size_t subjectLength = 0;  // to aim for, if that is what is large
};

size_t ladderLength();

// Nothing if the profile does not allow it.
std::optional<SizedPattern> ladderPatternAt(size_t place, const Profile& profile);

}  // namespace rxcheck
