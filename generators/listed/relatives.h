#pragma once

// Small patterns with related parts side by side, which is what triggers an unsound optimisation: one body
// under two counts, words that share an end, a set inside another. Random patterns have these shapes too
// seldom, so they are listed.

#include <vector>

#include "regex/screen/profile.h"

namespace rxcheck {

std::vector<Regex> relatedPatterns(const Profile& profile);

}  // namespace rxcheck
